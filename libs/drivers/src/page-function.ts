import type { Script } from './driver.ts';

export type PageFunction = (...args: never[]) => unknown;

/**
 * The script as a function that returns its JSON, for a driver that passes arguments only to a
 * function, of which it sends the source. It never runs here.
 * @param parameters must name `request` and `elements`
 */
export function pageFunction(parameters: string, { source }: Script): PageFunction {
  // The page may have a `Promise` of its own.
  const body = `return new ((async () => {})().constructor)((done) => (${source})(request, elements, done))`;
  // eslint-disable-next-line @typescript-eslint/no-implied-eval
  return new Function(parameters, body) as PageFunction;
}
