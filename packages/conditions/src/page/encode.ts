/** JSON that ignores `toJSON`, which old libraries add to every array. */
export function encode(value: unknown): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value) ?? 'null';
  let text = '';
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) text += `,${encode(value[index])}`;
    return `[${text.slice(1)}]`;
  }
  if (Object.prototype.toString.call(value) === '[object Date]') return JSON.stringify(value);
  for (const key of Object.keys(value)) {
    const field = (value as Record<string, unknown>)[key];
    if (field !== undefined && typeof field !== 'function')
      text += `,${encode(key)}:${encode(field)}`;
  }
  return `{${text.slice(1)}}`;
}
