// What Node and the page say to each other. Everything here travels as JSON.

export type Step =
  | { by: 'css' | 'xpath' | 'linkText' | 'partialLinkText'; value: string }
  | { by: 'index'; index: number }
  /** A locator's own script. The scope element goes into `args` at `scopeAt`. */
  | { by: 'script'; script: number; args: unknown[]; scopeAt: number };

export type State = 'visible' | 'enabled' | 'selected' | 'clickable';

export type Aspect =
  | { read: 'count' | 'text' | 'table' | 'activity' | State }
  | { read: 'attribute' | 'property'; name: string };

/** JSON has no NaN, Infinity or undefined, so they travel by name. */
export type PropertyValue = { value: unknown } | { special: string } | { missing: true };

export interface Table {
  headers: string[];
  rows: string[][];
}

/** `obstacle` is null when some element is in the state, or else what keeps the first from it. */
type StateReading = { count: number; obstacle: string | null };

export interface Readings extends Record<State, StateReading> {
  count: number;
  text: string[];
  attribute: (string | null)[];
  property: PropertyValue[];
  /** A string says why there is no table to read yet. */
  table: Table | string;
  /** What the page is still busy with. */
  activity: string[];
}

/** Without `steps`, the elements are those that the driver found. */
export interface Query {
  steps?: Step[];
  aspect: Aspect;
}

/** `unknown` is worth another look; `invalid` is not. */
export type Trouble = { unknown: string } | { invalid: string };

export type Answer = { reading: unknown } | Trouble;

export interface Watch {
  /** The answers that Node has already, as JSON. */
  known: string;
  duration: number;
  /** The milliseconds of work that the page can spare now. */
  budget: number;
  wakeOnMutation: boolean;
}

export type Request =
  { do: 'read'; queries: Query[]; watch?: Watch } | { do: 'aim'; steps?: Step[] };

export interface ReadReply {
  /** `Answer[]` as JSON, or null when they are the known ones. */
  answers: string | null;
  /** The milliseconds of work that it took. */
  spent: number;
}

export type AimReply<E> =
  | {
      index: number;
      element: E;
      isUnderSlot?: boolean;
      /** Set for an option of a drop-down list, which has no place of its own to click. */
      optionIndex?: number;
    }
  | { obstacle: string }
  | Trouble;

/** The share of the page's time that a wait may use. */
export const PAGE_TIME_SHARE = 0.04;
