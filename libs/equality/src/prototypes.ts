export type Class = abstract new (...args: never[]) => unknown;

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

export function isClass(value: unknown): value is Class {
  return typeof value === 'function' && value.prototype !== undefined;
}

/** `instanceof`, which also knows a built-in class from another realm. */
export function isInstance(value: unknown, type: Class): boolean {
  if (value instanceof type) return true;
  if (Object(value) !== value || !isNative(type)) return false;
  return ancestry(parentOf(value as object)).some((prototype) => {
    const owner = ownerOf(prototype);
    return owner?.name === type.name && isNative(owner);
  });
}

export function ancestry(prototype: object | null): object[] {
  const levels: object[] = [];
  for (let level = prototype; level !== null; level = parentOf(level)) levels.push(level);
  return levels;
}

export function parentOf(value: object): object | null {
  return Object.getPrototypeOf(value) as object | null;
}

export function ownerOf(prototype: object): Class | undefined {
  const owner: unknown = Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value;
  return typeof owner === 'function' ? (owner as Class) : undefined;
}

export function sourceOf(code: object | undefined): string {
  return code ? Function.prototype.toString.call(code) : '';
}

export function isNative(type: Class): boolean {
  return /^function \w*\(\) \{\s*\[native code\]\s*\}$/.test(sourceOf(type));
}
