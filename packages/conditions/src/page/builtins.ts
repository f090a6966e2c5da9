// Old pages replace built-ins. The build points every use of these names at this file.

type Builtins = Pick<typeof globalThis, 'Map' | 'Set' | 'WeakMap' | 'JSON'>;

const isNative = (value: unknown): boolean =>
  typeof value === 'function' && /\[native code]/.test(Function.prototype.toString.call(value));

function isIntact({ Map, Set, WeakMap, JSON }: Builtins): boolean {
  return [Map, Set, WeakMap, JSON?.parse, JSON?.stringify].every(isNative);
}

/** Takes the built-ins from a new frame, where they are untouched. They still work once it is removed. */
function fromNewFrame(): Builtins {
  const frame = document.createElement('iframe');
  document.documentElement.appendChild(frame);
  const { Map, Set, WeakMap, JSON } = frame.contentWindow as unknown as Builtins;
  document.documentElement.removeChild(frame);
  return { Map, Set, WeakMap, JSON };
}

const intact = isIntact(window) ? window : fromNewFrame();
const RealMap: MapConstructor = intact.Map;
const RealSet: SetConstructor = intact.Set;
const RealWeakMap: WeakMapConstructor = intact.WeakMap;
const RealJSON: JSON = intact.JSON;
const RealPromise = (async (): Promise<void> => {})().constructor as PromiseConstructor;

export {
  RealJSON as JSON,
  RealMap as Map,
  RealPromise as Promise,
  RealSet as Set,
  RealWeakMap as WeakMap,
};
