// How other code talks to a page's tracker. Packages of different versions may share one tracker, so
// a field may be added here, but a change of meaning needs a new PROTOCOL. Node imports this file too.

export const PROTOCOL = 1;

/** The tracker is the window's property under `Symbol.for` of this name. */
export const TRACKER_NAME = 'unflake.tracker';

export type UrlPattern = { has: string } | { source: string; flags: string };

/** What was learned about a place in the app's source. It outlives the page, in Node. */
export type Lesson = 'endless' | 'ends' | 'unanswered' | 'answered';

export type Lessons = Record<string, Lesson>;

/** The tracker has no options of its own: each caller says with each look what it counts as work. */
export interface Question {
  ignoreRequests: UrlPattern[];
  /** If set, a timer counts by its length alone. */
  longestTimer?: number;
  lessons: Lessons;
  /** The wait is about to end, so a loop that is still going round may be taken for endless. */
  isNearlyOut?: boolean;
  /** How long the wait has lasted, in milliseconds. */
  waited?: number;
  /** The keys of jobs that the caller has given up on. */
  givenUp?: string[];
  /** Counts background work and timers of any length too. */
  countsEverything?: boolean;
  /** Leaves out the timers that a wait would spoil: those that open a dialog, may end a toast, or stand on a paused clock. */
  isUnobtrusive?: boolean;
}

export type WorkKind =
  | 'request'
  | 'message'
  | 'timer'
  | 'interval'
  | 'frame'
  | 'task'
  | 'animation'
  | 'operation'
  | 'declared'
  | 'page';

/** Something that the page has begun and not yet finished. */
export interface PendingWork {
  kind: WorkKind;
  /** Such as `POST /api/users` or `a 300 ms timer`. */
  what: string;
  /** In milliseconds. */
  age: number;
  /** Such as `the click on <button#save>` or `the page load`. It is missing where the cause was lost. */
  cause?: string;
  /** The app's file and line that began it, such as `search.js:31`. */
  source?: string;
  /** The address of a request, socket or worker, without its secrets. */
  url?: string;
}

export interface Pending extends PendingWork {
  /** The same for the same work on a later load of the page. */
  key: string;
}

/** A script, style sheet or navigation that the driver saw requested. */
export interface Load {
  url: string;
  /** If so, the page decides by its own timing records. */
  mayHaveEnded?: boolean;
}

export interface Survey {
  pending: Pending[];
  /** Differs between two surveys if work began or ended between them. */
  epoch: string;
  /** The milliseconds since it last changed. */
  quietFor: number;
  learned: Lessons;
}

/** The address of a document that has no tracker. */
export interface Untracked {
  untracked: string;
}

export interface Settling {
  /** What is pending at the end. */
  survey: Survey;
  /** The work that was seen pending on the way, as it was first seen. */
  waitedFor: Pending[];
  /** The page wanted to show an alert, which will come as much later as the wait has lasted. */
  hasAlert?: boolean;
}

export interface HoldOrder {
  /** An order is obeyed only if its id is higher than that of the last. */
  id: number;
  question: Question;
  /** Work is held for this many milliseconds, and then let go piece by piece. Zero ends all holding. */
  holdFor: number;
  isNewestFirst?: boolean;
  /** Also stops elements that slide into place. An order without it lets them go on. */
  holdsMotion?: boolean;
}

export interface Tracker {
  protocol: number;
  /** What this document and its same-origin frames have pending. */
  look(question: Question, most?: number): Survey | Untracked;
  /** As `look`, with what only the driver knows, and a frame later if nothing is pending. */
  confirm(question: Question, loads: Load[]): Promise<Survey | Untracked>;
  /** Waits until nothing is pending, for at most `limit` ms. The caller has waited `waited` ms already. */
  settle(question: Question, loads: Load[], limit: number, waited: number): Promise<Settling>;
  /** Makes the page as slow as a network or a machine could. Gives what is pending. */
  hold(order: HoldOrder): Pending[];
  /** Resolves once a script that the driver has paused may load. It is `blocking` if the page could not load without it. */
  holdScript(url: string): Promise<'blocking' | 'released'>;
  /** Gives same-origin frames a tracker, where the driver could not. */
  adoptFrames(): void;
  /** What `start` sets going is the caller's, and no work of the page's. */
  uncounted<T>(start: () => T): T;
}

export function trackerOf(view: object): Tracker | undefined {
  return (view as Record<symbol, Tracker | undefined>)[Symbol.for(TRACKER_NAME)];
}
