/** Types that a newer compiler has built in, with the version that brought each. */
const BUILT_INS: Record<string, [since: number, declaration: string]> = {
  Awaited: [
    4.5,
    `type Awaited<T> = AwaitedOnce<AwaitedOnce<T>>;
type AwaitedOnce<T> = T extends { then(onValue: infer Callback, ...rest: never[]): unknown }
  ? Callback extends (value: infer Value, ...rest: never[]) => unknown ? Value : never
  : T;`,
  ],
  NoInfer: [5.4, 'type NoInfer<T> = [T][T extends unknown ? 0 : never];'],
};

/** A project may lack the types of Node or of the DOM. Where it has them, these add nothing. */
const PLATFORM_TYPES = ['AbortSignal', 'Buffer', 'URL'];

export function standInsFor(names: ReadonlySet<string>, version: number): string[] {
  const builtIns = Object.entries(BUILT_INS)
    .filter(([name, [since]]) => names.has(name) && since > version)
    .map(([, [, declaration]]) => declaration);
  const platform = PLATFORM_TYPES.filter((name) => names.has(name)).map(
    (name) => `declare global { interface ${name} {} }`,
  );
  return [...builtIns, ...platform];
}
