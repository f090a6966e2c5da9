import { escapeInvisible } from '@unflake/lib-text';

/** Source code that is printed as it is. */
export class Verbatim {
  constructor(readonly code: string) {}
}

const LINE_WIDTH = 100;
const INDENT = '  ';

/** Prints plain data as an expression that is valid in JavaScript and in TypeScript. */
export function toCode(value: unknown, indent = '', prefix = ''): string {
  const isNested = typeof value === 'object' && value !== null;
  if (!isNested || value instanceof Verbatim || Buffer.isBuffer(value)) {
    return prefix + scalarCode(value);
  }
  const isList = Array.isArray(value);
  const inner = indent + INDENT;
  const items = Object.entries(value).map(([key, item]) =>
    toCode(item, inner, isList ? '' : `${keyCode(key)}: `),
  );
  if (items.length === 0) return prefix + (isList ? '[]' : '{}');
  const line = prefix + (isList ? `[${items.join(', ')}]` : `{ ${items.join(', ')} }`);
  // The outermost object has a line for each table.
  if (indent !== '' && !line.includes('\n') && indent.length + line.length < LINE_WIDTH)
    return line;
  const lines = items.map((item) => `${inner}${item},\n`).join('');
  return prefix + (isList ? `[\n${lines}${indent}]` : `{\n${lines}${indent}}`);
}

function scalarCode(value: unknown): string {
  if (value instanceof Verbatim) return value.code;
  if (Buffer.isBuffer(value)) return `Buffer.from('${value.toString('hex')}', 'hex')`;
  // A literal with an "n" does not compile for targets before ES2020.
  if (typeof value === 'bigint') return `BigInt('${value}')`;
  if (typeof value === 'string') return `'${escapeInvisible(value.replace(/['\\]/g, '\\$&'))}'`;
  return String(value);
}

function keyCode(key: string): string {
  // Without the brackets, this key would set the object's prototype.
  if (key === '__proto__') return `['__proto__']`;
  return /^[A-Za-z_$][\w$]*$/.test(key) ? key : scalarCode(key);
}
