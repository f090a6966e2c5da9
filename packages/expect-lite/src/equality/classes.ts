export type Class = abstract new (...args: never[]) => unknown;

/** What all objects with one prototype have in common. */
export interface ClassInfo {
  name: string;
  /** A literal from any realm, or an object without a prototype. */
  plain: boolean;
  native: boolean;
  /** The nearest built-in that the class is or extends, such as `Map`. */
  family: string | undefined;
  /** The getters that the class adds to its family. */
  getters: PropertyKey[];
  /** Its `#private` fields, each with the getters that show it. */
  privateFields: { name: string; shownBy: PropertyKey[] }[];
}

// Node writes some of these in JavaScript, so they are known by their tag.
const TAGGED_FAMILIES =
  /^(URL|URLSearchParams|Headers|FormData|Blob|Request|Response|KeyObject|CryptoKey|(Readable|Writable)Stream)$/;
const NATIVE_FAMILIES =
  /^(Array|Date|RegExp|Error|Map|Set|(Shared)?ArrayBuffer|DataView|TypedArray|Number|String|Boolean|BigInt|Symbol|Weak(Map|Set|Ref))$/;
const FIELD_USED = /(?<=this\.)#[\w$\x80-\uffff]+(?![\w$\x80-\uffff(])/g;
// The size of a collection does not show what is in it.
const FIELD_SHOWN = /(?<=this\.)#[\w$\x80-\uffff]+(?![\w$\x80-\uffff(]|\??\.(length|size)\b)/g;

const PLAIN: ClassInfo = {
  name: 'Object',
  plain: true,
  native: true,
  family: undefined,
  getters: [],
  privateFields: [],
};
const known = new WeakMap<object, ClassInfo>();

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

export function classOf(value: object): ClassInfo {
  const prototype = parentOf(value);
  if (prototype === Object.prototype || prototype === null) return PLAIN;
  let info = known.get(prototype);
  if (!info) known.set(prototype, (info = study(prototype)));
  return info;
}

export function familyOf(value: unknown): string | undefined {
  return isObject(value) ? classOf(value).family : undefined;
}

export function sameClass(a: object, b: object): boolean {
  const first = classOf(a);
  const second = classOf(b);
  if (first === second) return true;
  // Fake timers make dates of a subclass that poses as Date.
  if (first.family === 'Date' && second.family === 'Date' && a.constructor === b.constructor) {
    return true;
  }
  return first.native && second.native && first.name === second.name;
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

export function isClass(value: unknown): value is Class {
  return typeof value === 'function' && value.prototype !== undefined;
}

function study(prototype: object): ClassInfo {
  if (isRoot(prototype)) return PLAIN;
  const type = ownerOf(prototype);
  const info: ClassInfo = {
    ...PLAIN,
    name: type?.name || 'an unnamed class',
    plain: false,
    native: type !== undefined && isNative(type),
    getters: [],
    privateFields: [],
  };
  for (const level of ancestry(prototype)) {
    info.family = familyAt(level);
    if (info.family !== undefined || isRoot(level)) break;
    const fields = [...new Set(fieldsIn(ownerOf(level), FIELD_USED))].map((name) => ({
      name,
      shownBy: [] as PropertyKey[],
    }));
    info.privateFields.push(...fields);
    for (const key of Reflect.ownKeys(level)) {
      const { get } = Object.getOwnPropertyDescriptor(level, key) as { get?: () => unknown };
      if (!get) continue;
      if (!info.getters.includes(key)) info.getters.push(key);
      const shown = fieldsIn(get, FIELD_SHOWN);
      for (const field of fields) if (shown.includes(field.name)) field.shownBy.push(key);
    }
  }
  return info;
}

function familyAt(prototype: object): string | undefined {
  const type = ownerOf(prototype);
  if (type && isNative(type) && NATIVE_FAMILIES.test(type.name)) return type.name;
  const tag: unknown = Object.getOwnPropertyDescriptor(prototype, Symbol.toStringTag)?.value;
  return typeof tag === 'string' && TAGGED_FAMILIES.test(tag) ? tag : undefined;
}

/** Some realm's `Object.prototype`, or the empty stand-in that parsers use for speed. */
function isRoot(prototype: object): boolean {
  if (parentOf(prototype) !== null) return false;
  return ownerOf(prototype)?.name === 'Object' || Reflect.ownKeys(prototype).length === 0;
}

function ancestry(prototype: object | null): object[] {
  const levels: object[] = [];
  for (let level = prototype; level !== null; level = parentOf(level)) levels.push(level);
  return levels;
}

function parentOf(value: object): object | null {
  return Object.getPrototypeOf(value) as object | null;
}

function ownerOf(prototype: object): Class | undefined {
  const owner: unknown = Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value;
  return typeof owner === 'function' ? (owner as Class) : undefined;
}

function sourceOf(code: object): string {
  return Function.prototype.toString.call(code);
}

function isNative(type: Class): boolean {
  return /^function \w*\(\) \{\s*\[native code\]\s*\}$/.test(sourceOf(type));
}

/** The source is the only place where private fields can be listed. */
function fieldsIn(code: object | undefined, pattern: RegExp): string[] {
  return (code && sourceOf(code).match(pattern)) ?? [];
}
