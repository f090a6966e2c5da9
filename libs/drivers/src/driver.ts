import type { Circumstances, Route, Spot, Step } from './protocol.ts';
import type { Tracking } from './tracking/tracking.ts';

/** The source of `function (request, elements, done)`, and the request to call it with. */
export interface Script {
  source: string;
  request: string;
  /** Whether it may call `done` after it has returned. */
  isAsync: boolean;
}

/** What the script gave to `done`. The core checks its shape. */
export interface RawReply {
  json: unknown;
  /** The driver's handle on an element, if its input needs one. */
  anchor?: unknown;
}

/** A step whose script is still source text. */
export type Selector = Step<string>;

/** An open `alert`, `confirm` or `prompt`: the driver's own object for it. */
export interface Alert {
  accept(): PromiseLike<void>;
  dismiss(): PromiseLike<void>;
}

/** Lasts as long as one wait. */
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

/** Why the driver refused, if it certainly sent nothing. */
export type Refusal = string | undefined;

/** The left button, held down. */
export interface Grip {
  /** To the right, or to the left if negative. */
  moveBy(pixels: number): Promise<void>;
  moveTo(aim: Aim): Promise<Refusal>;
  release(): Promise<void>;
}

/** The real pointer and keyboard. */
export interface Input {
  /** The same for all inputs that move the same pointer. */
  identity: object;
  moveTo(aim: Aim): Promise<Refusal>;
  /** The pointer is there already. */
  click(aim: Aim, press: Press): Promise<Refusal>;
  /** Presses the left button, moves to the right by each of the steps, and keeps it down. */
  grab(aim: Aim, steps: readonly number[]): Promise<Grip>;
  /** Holds the keys down in order, and lets them go. Each is a DOM key name or one character. */
  chord(keys: readonly string[]): Promise<void>;
  /** One key for each character. */
  type(text: string): Promise<void>;
  /** Finds this frame's element in the document around it, where the input needs coordinates from the top. */
  holder?(): Finder | undefined;
  /** For a driver whose click does not wait for the navigation that it starts. */
  followNavigations?(): Navigations;
}

/** Runs our page script, with the elements that the driver finds if there are any to find. */
export interface ScriptRunner {
  run(script: Script): Promise<RawReply>;
}

/** Where a session is that can be switched from one document to another. */
export interface Place {
  frameDepth: number;
  /** Whether its document is likely to have our script. */
  hasScript: boolean;
}

/** The navigations that begin from now on. */
export interface Navigations {
  /** For when the page has said that it is leaving. */
  ended(): Promise<void>;
  stop(): void;
}

/** What the driver knows of a tab, where a script cannot tell. */
export interface Tab {
  url(): Promise<string>;
  title(): Promise<string>;
  /** How many tabs and windows are open, this one included. */
  count(): Promise<number>;
  alert(lifetime: Lifetime): Promise<Alert | undefined>;
}

/** What follows from the way that commands reach the browser. */
export interface Channel {
  place?: Place;
  /** Starts a script that stays open while other commands run. Undefined where it would block them. */
  alongside<T>(start: () => Promise<T>): Promise<T> | undefined;
  /** Whether a wait can spend its next pause inside the page without holding up another wait. */
  mayPauseInPage(lifetime: Lifetime): boolean;
  /** Whether a dialog is open that a script would dismiss. */
  wouldDismissDialog(): Promise<boolean>;
  /** Runs a script that nothing depends on, if it can do no harm. It never rejects. */
  cleanUp(script: () => Promise<unknown>): Promise<void>;
}

/** One browser session, or one page or frame. */
export interface Session extends ScriptRunner {
  /** The same for all sessions that run scripts in the same document. */
  identity: object;
  channel: Channel;
  input: Input;
  tab: Tab;
  /** For a driver that has locators. Undefined for one that cannot run inside the page. */
  translate?(locator: unknown): Selector | undefined;
  tracking: Tracking;
  /** Why an error means "could not tell". Undefined means that looking again cannot help. */
  whyTransient(error: unknown): string | undefined;
}

/** The driver's own way of naming elements. */
export interface Finder extends ScriptRunner {
  session: Session;
  /** For a finder that is a promise. Until then, its description and its session are stand-ins. */
  ready?: Promise<void>;
  description: string;
  /** How often to ask again while the page shows no mutation, in milliseconds. */
  recheckEvery: number;
  /** The way to the same elements inside the page, if that is certain. */
  route?: Route<string>;
  /** What the driver would wait for before it looked, which a route must do in its place. */
  circumstances?: () => Circumstances;
  /** The session of the frame that it looks into, if that may differ from `session`. */
  ownFrame?(): Promise<Session>;
  /** The likely reason for a look that never ends. */
  hangHint?: string;
}

/** Each method recognises the driver's objects by shape, and returns undefined for any other. */
export interface Driver {
  browserNames: string;
  session(candidate: object): Session | undefined;
  /** For something that holds many pages. */
  tracking?(candidate: object): Tracking | undefined;
  finderNames?: string;
  finder?(candidate: object): Finder | undefined;
  /** Whether it stands for an element, and is truthy whatever that shows. */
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
