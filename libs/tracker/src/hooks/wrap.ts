// A proxy keeps a function's name, length and native look.
import { isOpenToUs, type View } from '../view.ts';

type Method = (this: unknown, ...args: unknown[]) => unknown;

export type Call = (self: unknown, args: unknown[]) => unknown;
export type Around = (call: Call, self: unknown, args: unknown[]) => unknown;

const { apply, construct, defineProperty, getOwnPropertyDescriptor } = Reflect;

/** Puts `around` in the place of a method, a getter or a setter, where the browser has it. */
export function wrap(
  owner: object | undefined,
  name: PropertyKey,
  around: Around,
  slot: 'value' | 'get' | 'set' = 'value',
): void {
  const property = owner && getOwnPropertyDescriptor(owner, name);
  const original = property?.[slot] as Method | undefined;
  if (typeof original !== 'function') return;
  const call: Call = (self, args) => apply(original, self, args);
  const proxy = new Proxy(original, {
    apply: (_, self, args: unknown[]) => around(call, self, args),
  });
  defineProperty(owner!, name, { ...property, [slot]: proxy });
}

/** As `wrap`, and `after` runs once the method has returned without an error. */
export function observe<Self, Result = unknown>(
  owner: object | undefined,
  name: PropertyKey,
  after: (self: Self, args: unknown[], result: Result) => void,
  slot?: 'get' | 'set',
): void {
  const around: Around = (call, self, args) => {
    const result = call(self, args);
    after(self as Self, args, result as Result);
    return result;
  };
  wrap(owner, name, around, slot);
}

export function observeConstructor<Instance extends object>(
  view: View,
  name: string,
  after: (instance: Instance, args: unknown[]) => void,
): void {
  const property = getOwnPropertyDescriptor(view, name);
  const original = property?.value as (new (...args: unknown[]) => Instance) | undefined;
  if (!original) return;
  const proxy: object = new Proxy(original, {
    construct(_, args: unknown[], target): Instance {
      const instance = construct(original, args, target === proxy ? original : target) as Instance;
      after(instance, args);
      return instance;
    },
  });
  defineProperty(view, name, { ...property, value: proxy });
  defineProperty(original.prototype as object, 'constructor', { value: proxy });
}

export function prototypeOf(view: View, name: string): object | undefined {
  return (view as unknown as Record<string, { prototype?: object } | undefined>)[name]?.prototype;
}

const HOOKS = Symbol.for('unflake.hooks');

type Hooks = Record<symbol, Record<string, Method> | undefined>;

/**
 * As `wrap`, for a function of the window. To get an unpatched one, a page may borrow it from a frame
 * that it then removes. The browser runs no callback of a removed frame's, so such a call is handed
 * to the hook of the window that it is for.
 */
export function wrapGlobal(view: View, name: string, around: Around): void {
  wrap(view, name, (call, self, args) => {
    if (self === view || (self == null && !view.closed)) return around(call, self, args);
    const hook = self != null && isOpenToUs(self as Window) && (self as Hooks)[HOOKS]?.[name];
    return hook ? apply(hook, self, args) : call(self, args);
  });
  if (!(HOOKS in view)) defineProperty(view, HOOKS, { value: {} });
  (view as unknown as Hooks)[HOOKS]![name] = Reflect.get(view, name) as Method;
}
