import { TRACKER_NAME, type Load } from '@unflake/lib-tracker/protocol';
import { sharedMap } from '../shared-map.ts';

/** The entry of `libs/tracker`, bundled. Each package's build defines it. */
declare const TRACKER_BUNDLE: string;

/** What the tracker needs of a driver, for one tab or for something that holds many. */
export interface Tracking {
  /** The objects that stand for it, from the narrowest to the widest. Options are kept under them. */
  owners: object[];
  /** Has the script run before the page's own, in every later document, tab and pop-up. */
  preload(script: string): Promise<void>;
  /** The scripts, style sheets and navigations that may be under way. */
  loads(): Promise<Load[]>;
  /** Whether the driver hears of a request only a little after the page has made it. */
  hasLateLoads?: boolean;
  /** For a document that has no tracker. Installs one if the driver could not have preloaded it. */
  catchUp?(): Promise<boolean>;
}

export const TRACKER_IN_PAGE: string = `window[Symbol.for('${TRACKER_NAME}')]`;

/** @param then statements that follow, in which `tracker` is the window's tracker */
export function trackerScript(then = ''): string {
  // Without a name of its own, Firefox would put the page's on our lines of a stack.
  return `(function () { ${TRACKER_BUNDLE}; var tracker = unflake.install(window); ${then} })()\n//# sourceURL=unflake\n`;
}

export const lateTrackerScript = (): string => trackerScript('tracker.adoptFrames()');

/** For the document that is open already. An empty one has no work that the script could have missed. */
export function ifBlank(script: string): string {
  return `if (/^(about:blank|data:,)$/.test(location.href) && !document.querySelector('script')) ${script}`;
}

/** Runs `preload` once for each target and script, however many packages ask. */
export function once(
  target: object,
  script: string,
  preload: () => Promise<unknown>,
): Promise<unknown> {
  const all = sharedMap<Map<string, Promise<unknown>>>('preloaded');
  const scripts = all.get(target) ?? new Map<string, Promise<unknown>>();
  all.set(target, scripts);
  if (!scripts.has(script)) {
    const done = preload();
    scripts.set(script, done);
    done.catch(() => scripts.delete(script));
  }
  return scripts.get(script)!;
}
