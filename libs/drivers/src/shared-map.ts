/** A WeakMap that the ESM and CommonJS builds share. */
export function sharedMap<Value>(name: string): WeakMap<object, Value> {
  const store = globalThis as Record<symbol, WeakMap<object, Value> | undefined>;
  return (store[Symbol.for(`@unflake/conditions/${name}`)] ??= new WeakMap());
}
