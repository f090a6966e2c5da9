// A form shows its fields as properties, and a document shows its named forms, images and frames.
// These hide the real properties: with <input name="matches">, `form.matches` is that input.
// The build passes every node through `unshadowed` before it reads a property of it.

const pastNamedElements: ProxyHandler<object> = {
  get(node, key): unknown {
    let value: unknown = Reflect.get(node, key);
    if (typeof value === 'object' && isNamedElement(node, key))
      value = Reflect.get(Object.getPrototypeOf(node) as object, key, node);
    return typeof value === 'function' && key !== 'constructor'
      ? (...args: unknown[]): unknown => Reflect.apply(value, node, args)
      : value;
  },
  has: (node, key) => key in node && pastNamedElements.get!(node, key, node) !== undefined,
};

function isNamedElement(node: object, key: PropertyKey): boolean {
  // `document.location` is the one real property that is not on a prototype.
  if (key === 'location' || !Object.prototype.hasOwnProperty.call(node, key)) return false;
  // A script may also have put data of its own there. A frame of another origin has no tag.
  const value = Reflect.get(node, key) as Record<PropertyKey, unknown> | null;
  return typeof value?.[Symbol.toStringTag] === 'string' || (!!value && value.window === value);
}

/** A stand-in for a form or a document that has only its real properties. Any other value is itself. */
export function unshadowed<T>(node: T): T {
  const kind = (node as Record<symbol, unknown> | null | undefined)?.[Symbol.toStringTag];
  return kind === 'HTMLFormElement' || kind === 'HTMLDocument'
    ? (new Proxy(node as object, pastNamedElements) as T)
    : node;
}
