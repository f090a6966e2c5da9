type Method = (this: unknown, ...args: never[]) => unknown;

export type Call = (self: unknown, args: unknown[]) => unknown;

const { apply, defineProperty, getOwnPropertyDescriptor } = Reflect;

/** A proxy keeps the function's name, length and native look. */
function proxy(
  original: Method,
  around: (call: Call, self: unknown, args: unknown[]) => unknown,
): Method {
  const call: Call = (self, args) => apply(original, self, args) as unknown;
  return new Proxy(original, { apply: (_, self, args: unknown[]) => around(call, self, args) });
}

/** Puts `around` in the place of a method or a getter, where the browser has it. */
export function wrap(
  owner: object,
  name: string,
  around: (call: Call, self: unknown, args: unknown[]) => unknown,
): void {
  const property = getOwnPropertyDescriptor(owner, name);
  const slot = property?.get ? 'get' : 'value';
  const original = property?.[slot] as Method | undefined;
  if (typeof original === 'function')
    defineProperty(owner, name, { ...property, [slot]: proxy(original, around) });
}
