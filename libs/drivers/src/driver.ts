import type { Circumstances, Route, Spot, Step } from './protocol.ts';
import type { Tracking } from './tracking/tracking.ts';

/** The source of `function (request, elements, done)`, and the request to call it with. */
export interface Script {
  source: string;
  request: string;
  /** Whether the script may call `done` after it has returned. */
  isAsync: boolean;
}

/** What the script passed to `done`. The caller checks its shape. */
export interface RawReply {
  json: unknown;
  /** The driver's reference to the element that pointer input is positioned against. */
  anchor?: unknown;
}

/** One step of a search for elements, with any script of its own still as source text. */
export type Selector = Step<string>;

/** An open `alert`, `confirm` or `prompt`: the driver's own object for it. */
export interface Alert {
  accept(): PromiseLike<void>;
  dismiss(): PromiseLike<void>;
}

/** Holds resources, such as event listeners, for the duration of one wait. */
export interface Lifetime {
  /** Runs `setUp` once for each `key`, and the function that it returns when the wait ends. */
  use(key: object, setUp: () => () => void): void;
}

export type Modifier = 'Alt' | 'Control' | 'Meta' | 'Shift';

export interface Press {
  button: 'left' | 'middle' | 'right';
  count: number;
  modifiers: readonly Modifier[];
}

export interface Aim {
  spot: Spot;
  anchor?: unknown;
}

/** The reason why the driver rejected some input without sending any of it. Undefined if it was sent. */
export type Refusal = string | undefined;

/** A drag in progress, with the left button held down. */
export interface Grip {
  /** Moves the pointer to the right, or to the left if `pixels` is negative. */
  moveBy(pixels: number): Promise<void>;
  moveTo(aim: Aim): Promise<Refusal>;
  release(): Promise<void>;
}

/** The real pointer and keyboard. */
export interface Input {
  /** Is the same object for all inputs that move the same pointer, so that their actions can take turns. */
  identity: object;
  moveTo(aim: Aim): Promise<Refusal>;
  /** Clicks where `moveTo` has already put the pointer. */
  click(aim: Aim, press: Press): Promise<Refusal>;
  /** Presses the left button, moves to the right by each of the steps, and keeps it down. */
  grab(aim: Aim, steps: readonly number[]): Promise<Grip>;
  /** Holds the keys down in order, and lets them go. Each is a DOM key name or one character. */
  chord(keys: readonly string[]): Promise<void>;
  /** Presses one key for each character. */
  type(text: string): Promise<void>;
  /**
   * Finds this frame's `<iframe>` in its parent, for a driver whose coordinates are those of the top
   * page.
   */
  holder?(): Finder | undefined;
  /** Only a driver whose click does not wait for the navigation that it starts needs this. */
  followNavigations?(): Navigations;
}

/** Runs our page script, with the elements that the driver finds if there are any to find. */
export interface ScriptRunner {
  run(script: Script): Promise<RawReply>;
}

/** Which frame a WebDriver session has been switched into. */
export interface Place {
  frameDepth: number;
  /** Whether its document is likely to have our script. */
  hasScript: boolean;
}

/** Follows the navigations that begin after it was made. */
export interface Navigations {
  /** Resolves when they have ended. Call it only once the page has fired `beforeunload`. */
  ended(): Promise<void>;
  stop(): void;
}

/** The facts about a tab that are asked of the driver, and not of our page script. */
export interface Tab {
  url(): Promise<string>;
  title(): Promise<string>;
  /** How many tabs and windows are open, this one included. */
  count(): Promise<number>;
  alert(lifetime: Lifetime): Promise<Alert | undefined>;
}

/** The differences between a driver that queues its commands and one that runs them side by side. */
export interface Channel {
  place?: Place;
  /** Starts a script that stays open while other commands run. Undefined where it would block them. */
  alongside<T>(start: () => Promise<T>): Promise<T> | undefined;
  /** Whether a wait can spend its next pause inside the page without holding up another wait. */
  mayPauseInPage(lifetime: Lifetime): boolean;
  /** Whether a dialog is open that a script would dismiss. */
  wouldDismissDialog(): Promise<boolean>;
  /** Runs a clean-up script, unless it would dismiss a dialog. It never rejects. */
  cleanUp(script: () => Promise<unknown>): Promise<void>;
}

/** One browser session, or one page or frame. */
export interface Session extends ScriptRunner {
  /** Is the same object for all sessions that run scripts in the same document. */
  identity: object;
  channel: Channel;
  input: Input;
  tab: Tab;
  /** Turns one of the driver's locators into a step for our page script. It gives undefined if it cannot. */
  translate?(locator: unknown): Selector | undefined;
  tracking: Tracking;
  /**
   * Says why an error may go away on the next poll, as during a navigation. It gives undefined for a
   * fatal one.
   */
  whyTransient(error: unknown): string | undefined;
}

/** Wraps a driver's own kind of target, such as a Playwright locator or a Protractor finder. */
export interface Finder extends ScriptRunner {
  session: Session;
  /** Set if the target is a promise. Until it resolves, `description` and `session` are placeholders. */
  ready?: Promise<void>;
  description: string;
  /** How often to ask again while the page shows no mutation, in milliseconds. */
  recheckEvery: number;
  /** Steps by which our page script finds the same elements, if it is certain to find the same ones. */
  route?: Route<string>;
  /** What the driver would wait for before it searched. A search by `route` must wait for that too. */
  circumstances?: () => Circumstances;
  /** The session of the frame that it looks into, if that may differ from `session`. */
  ownFrame?(): Promise<Session>;
  /** The likely cause to report if a search never returns. */
  hangHint?: string;
}

/** Each method recognises the driver's objects by shape, and returns undefined for any other. */
export interface Driver {
  browserNames: string;
  session(candidate: object): Session | undefined;
  /** Recognises an object that holds many pages, such as a Playwright `BrowserContext`. */
  tracking?(candidate: object): Tracking | undefined;
  finderNames?: string;
  finder?(candidate: object): Finder | undefined;
  /** Whether the object refers to an element. Such an object is always truthy, so no wait may pass on it. */
  isHandle?(candidate: object): boolean;
}

export function hasMethods<T>(candidate: unknown, ...names: (keyof T & string)[]): candidate is T {
  const methods = candidate as Record<string, unknown> | null | undefined;
  return names.every((name) => typeof methods?.[name] === 'function');
}

/** The label of the first pattern that the error's name and message match. */
export function classify(error: unknown, kinds: [RegExp, string][]): string | undefined {
  const { name, message } = (error ?? {}) as Partial<Error>;
  return kinds.find(([pattern]) => pattern.test(`${name}: ${message}`))?.[1];
}
