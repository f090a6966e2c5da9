// Where in the app's source a job was made, in a form that is the same on the next load of the page.
import type { Job } from './jobs.ts';

const FRAME = /((?:blob:)?(?:https?|file|webpack[\w-]*):\/\/[^\s)]*?):(\d+):(\d+)\)?$/;
const LIBRARY =
  /zone|scheduleTask|scheduleMacroTask|polyfills|jquery|axios|rxjs|lodash|sentry|\/angular(\.min)?\.js|node_modules|vendor/i;

// eslint-disable-next-line @typescript-eslint/unbound-method -- taken before the page can replace it
const { toString } = Function.prototype;

// Our own frames and those of zone.js fill the usual ten, and then all of an app's timers look alike.
const MOST_FRAMES = 30;

export function captureTrace(): Job['trace'] {
  const limit: unknown = Reflect.get(Error, 'stackTraceLimit');
  if (typeof limit !== 'number') return new Error();
  Reflect.set(Error, 'stackTraceLimit', MOST_FRAMES);
  const trace = new Error();
  Reflect.set(Error, 'stackTraceLimit', limit);
  return trace;
}

function framesOf({ trace }: Job): string[] {
  const lines = String(trace?.stack ?? '').split('\n');
  // Our own frames have no address. Those of `await` differ between the rounds of one loop.
  return lines.filter((line) => FRAME.test(line) && !/^\s*at async |^[\w ]+\*/.test(line));
}

/** A script in the page itself is known by its position, since many addresses serve the same page. */
function placeOf(frame: string): string {
  const [, url, line, column] = FRAME.exec(frame)!;
  return `${/[^/]*\.[cm]?[jt]sx?(?=$|[?#])/.exec(url!)?.[0] ?? ''}:${line}:${column}`;
}

/** The source of a job's callback. It is empty for a bound or built-in function. */
export function codeOf({ handler }: Job): string {
  if (typeof handler === 'string') return handler;
  const code = typeof handler === 'function' ? toString.call(handler) : '';
  return /\[native code]\s*}$/.test(code.slice(-30)) ? '' : code;
}

function hash(text: string): string {
  let value = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) value = Math.imul(value ^ text.charCodeAt(i), 0x1000193);
  return (value >>> 0).toString(36);
}

/** Equal for the jobs that one line of code makes in each round of a loop. */
export function siteOf(job: Job): string {
  if (job.site !== undefined) return job.site;
  const path = job.url?.replace(/^\w+:\/\/[^/]*|[?#].*/g, '').replace(/\d+/g, '0');
  const code = codeOf(job).slice(0, 200);
  return (job.site = hash([job.kind, job.label, path, code, ...framesOf(job).map(placeOf)].join()));
}

/** Equal for the timers of one loop, though the first is often set from another line than the rest. */
export function roleOf(timer: Job): string {
  return `${timer.delay} ${codeOf(timer) || framesOf(timer).slice(0, 2).map(placeOf).join()}`;
}

/** Such as `search.js:31`: the nearest line that is the app's own, and not a library's. */
export function sourceOf(job: Job): string | undefined {
  const frames = framesOf(job);
  const frame = frames.find((line) => !LIBRARY.test(line)) ?? frames[0];
  if (!frame) return job.parent && sourceOf(job.parent);
  const [, url, line] = FRAME.exec(frame)!;
  return `${url!.replace(/[?#].*/, '').replace(/.*\//, '') || 'the page'}:${line}`;
}
