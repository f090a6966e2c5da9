// The messages between Node and the page script. Everything here travels as JSON.
import type { Circumstances, Route, Spot, TextPattern } from '@unflake/lib-drivers/protocol';
import type {
  Lessons,
  Load,
  PendingWork,
  Question,
  Untracked,
} from '@unflake/lib-tracker/protocol';

export * from '@unflake/lib-drivers/protocol';

export type State = 'visible' | 'enabled' | 'selected' | 'clickable' | 'focused' | 'editable';

export type Aspect =
  | { read: 'count' | 'text' | 'content' | 'value' | 'table' | 'replaced' | State }
  | { read: 'shownText' | 'whyMissing' | 'whyHidden' | 'frameworks' }
  | { read: 'work' | 'surroundings'; question: Question }
  | { read: 'attribute' | 'property'; name: string };

/** JSON has no NaN, Infinity or undefined, so they travel by name. */
export type PropertyValue = { value: unknown } | { special: string } | { missing: true };

/** `isSecret` marks what a password field holds. */
export interface Guarded<T> {
  value: T;
  isSecret: boolean;
}

export interface Table {
  headers: string[];
  rows: string[][];
}

/** `obstacle` is null if some element is in the state. Otherwise it says why the first one is not. */
type StateReading = { count: number; obstacle: string | null };

export type WorkReading = { pending: string[]; learned: Lessons } | Untracked;

export interface Readings extends Record<State, StateReading> {
  count: number;
  text: string[];
  /** The text of the first visible match. */
  shownText: { count: number; text: string | null };
  /** The texts with their hidden parts. */
  content: string[];
  /** A string describes an element that is no field. */
  value: (Guarded<string> | string)[];
  attribute: Guarded<string | null>[];
  property: Guarded<PropertyValue>[];
  /** A string says why there is no table to read yet. */
  table: Table | string;
  /** Null in a document that came after the baseline. */
  replaced: { before: number; left: number } | null;
  frameworks: string[];
  work: WorkReading;
  whyMissing: string | null;
  whyHidden: string | null;
  /** `pending` is missing in a page that has no tracker. */
  surroundings: { url: string; pending?: PendingWork[] };
}

/** Without `route`, the query is about the elements that the driver found. */
export interface Query {
  route?: Route;
  aspect: Aspect;
  /**
   * The key of the elements that matched before an action. Until `isTaken`, each read stores the
   * present ones.
   */
  baseline?: { key: string; isTaken: boolean };
}

/** An `unknown` may go away on the next poll, but an `invalid` ends the wait. */
export type Trouble = { unknown: string } | { invalid: string };

/** `fresh` is the reading of only those matches that the baseline lacks, if there are any. */
export type Answer = { reading: unknown; fresh?: unknown } | Trouble;

export interface Watch {
  /** The latest snapshot of the answers that Node has received. */
  known?: string;
  duration: number;
  /** The milliseconds of work that the page can spare now. */
  budget: number;
  wakeOnMutation: boolean;
  /** Keeps recording for `lease` ms after the reply. `taken` counts the snapshots that Node has received. */
  record?: { id: string; lease: number; taken: number; isAtDeadline: boolean };
}

export interface ReadReply {
  /**
   * Snapshots of the answers, each an `Answer[]` as JSON, oldest first. It is empty if nothing has
   * changed.
   */
  moments: string[];
  /** The milliseconds of work that it took. */
  spent: number;
  /** Whether Angular has yet to become stable. */
  isWaiting?: boolean;
}

export type Choice = { text: TextPattern } | { value: TextPattern };

export type Intent =
  | { to: 'click'; count: number; isPrimary: boolean }
  | { to: 'hover' | 'drag' | 'drop' }
  | { to: 'upload'; count: number }
  | { to: 'check'; checked: boolean }
  | { to: 'fill'; text: string }
  | { to: 'press'; count: number }
  | { to: 'select'; choices: Choice[] };

export type Point = [x: number, y: number];

export type Obstacle = { obstacle: string } | Trouble;

/** `isDone` means that no input is needed, or none any more. */
export type StepReply = { spot?: Spot; isDone?: boolean } | Obstacle;

export interface FilledField extends Guarded<string> {
  /** Whether it holds the text, apart from its own normalising, such as of a colour's case. */
  hasText: boolean;
  /** Whether the app has acted on the text in a way that typing again would repeat. */
  wasTaken: boolean;
}

export type ControlReply = { checked: boolean | 'mixed' } | FilledField | Obstacle;

/** `missed` says why the input was stopped. `isPartial` means that some of it had got through. */
export interface Verdict {
  missed?: string;
  isPartial?: boolean;
  /** The input has started a navigation, which the browser would not have the driver wait for. */
  isLeaving?: boolean;
}

export interface Attempt {
  id: string;
  route?: Route;
  intent: Intent;
}

export interface FileFacts {
  name: string;
  type: string;
  size: number;
  lastModified?: number;
}

/** A step of an action that has begun. */
export type FollowUp =
  | { do: 'insert'; text: string }
  | { do: 'addBytes'; base64: string }
  | { do: 'setFiles'; files: FileFacts[] }
  | { do: 'dragState' };

export interface DragState {
  /** Why the press was stopped. */
  missed?: string;
  /** What is amiss with the browser's own drag and drop, if the page uses that. */
  html?: 'not started' | 'not ended' | 'not dropped';
}

export type Task =
  | { do: 'read'; queries: Query[]; watch?: Watch }
  | { do: 'forget'; id: string }
  | { do: 'confirmSettled'; question: Question; loads: Load[] }
  | ({ do: 'aim' | 'begin' | 'readControl' } & Attempt)
  | { do: 'leaveFrame'; point: Point }
  | { do: 'followUp'; id: string; step: FollowUp }
  | { do: 'verdict'; id: string; waits: boolean };

export type Request = Task & Circumstances;

/** The share of the page's time that a wait may use. */
export const PAGE_TIME_SHARE = 0.04;

export const TOO_COSTLY =
  'the page changes too fast for so big a reading to be taken at every frame; use a narrower target';
