import { LIBRARIES, type Library } from './libraries.ts';
import { privateFieldsOf, privateFieldsShownBy } from './private-fields.ts';
import { ancestry, isNative, isObject, ownerOf, parentOf, sourceOf } from './prototypes.ts';

/** What all objects with one prototype have in common. */
export interface ClassInfo {
  name: string;
  /** A literal from any realm, or an object without a prototype. */
  plain: boolean;
  native: boolean;
  /** The nearest built-in that the class is or extends, such as `Map`. */
  family: string | undefined;
  library: Library | undefined;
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

const PLAIN: ClassInfo = {
  name: 'Object',
  plain: true,
  native: true,
  family: undefined,
  library: undefined,
  getters: [],
  privateFields: [],
};
const ARRAY: ClassInfo = { ...PLAIN, name: 'Array', plain: false, family: 'Array' };
const known = new WeakMap<object, ClassInfo>();

export function classOf(value: object): ClassInfo {
  const prototype = parentOf(value);
  if (prototype === Object.prototype || prototype === null) return PLAIN;
  if (prototype === Array.prototype) return ARRAY;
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
  const name = builtInName(first);
  return name !== undefined && name === builtInName(second);
}

function builtInName({ native, name, library }: ClassInfo): string | undefined {
  return native ? name : library?.posesAs;
}

/** Whether it keeps its content behind `get` and `has`, as a Map or Headers do, and not in properties. */
export function hasEntries(value: unknown): boolean {
  if (!isObject(value) || classOf(value).plain) return false;
  const { has, get, add } = value as Record<string, unknown>;
  return typeof has === 'function' && typeof (get ?? add) === 'function';
}

function study(prototype: object): ClassInfo {
  if (isRoot(prototype)) return PLAIN;
  const type = ownerOf(prototype);
  const info: ClassInfo = {
    ...PLAIN,
    name: type?.name || 'an unnamed class',
    plain: false,
    native: type !== undefined && isNative(type),
    library: LIBRARIES.find((library) => library.owns(prototype)),
    getters: [],
    privateFields: [],
  };
  if (info.library) return info;
  for (const level of ancestry(prototype)) {
    info.family = familyAt(level);
    if (info.family !== undefined || isRoot(level)) break;
    const fields = privateFieldsOf(sourceOf(ownerOf(level))).map((name) => ({
      name,
      shownBy: [] as PropertyKey[],
    }));
    info.privateFields.push(...fields);
    for (const key of Reflect.ownKeys(level)) {
      const { get } = Object.getOwnPropertyDescriptor(level, key) as { get?: () => unknown };
      if (!get) continue;
      if (!info.getters.includes(key)) info.getters.push(key);
      const shown = fields.length > 0 ? privateFieldsShownBy(sourceOf(get)) : [];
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
