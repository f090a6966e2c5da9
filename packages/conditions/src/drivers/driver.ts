import type { AimReply, ReadReply, Step } from '../page/protocol.ts';

/** A function's source, `(request, elements) => reply`, and the request to call it with. */
export interface PageCall {
  source: string;
  request: string;
  /** Whether the reply is a promise. */
  isAsync: boolean;
}

/** A step whose script is still source text. */
export type Selector =
  | Exclude<Step, { by: 'script' }>
  | { by: 'script'; source: string; args: unknown[]; scopeAt: number };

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

/** Resolves with why the driver refused, if it certainly sent no click. */
export type Click = () => Promise<string | undefined>;

/** Runs our page script, with the elements that the driver finds if there are any to find. */
export interface ScriptRunner {
  read(call: PageCall): Promise<ReadReply>;
  aim(call: PageCall, lifetime: Lifetime): Promise<AimReply<Click>>;
}

/** One browser session, or one page. */
export interface Session extends ScriptRunner {
  /** The same for all sessions that run scripts in the same document. */
  identity: object;
  /** Undefined for a locator that this driver cannot run inside the page. */
  translate(locator: unknown): Selector | undefined;
  url(): Promise<string>;
  title(): Promise<string>;
  tabCount(): Promise<number>;
  alert(lifetime: Lifetime): Promise<Alert | undefined>;
  /** Why an error means "could not tell". Undefined means that looking again cannot help. */
  whyTransient(error: unknown): string | undefined;
}

/** The driver's own way of naming elements. */
export interface Finder extends ScriptRunner {
  session: Session;
  description: string;
  /** How often to ask again while the page shows no mutation, in milliseconds. */
  recheckEvery: number;
  /** The likely reason for a look that never ends. */
  hangHint?: string;
}

/** Each method recognises the driver's objects by shape, and returns undefined for any other. */
export interface Driver {
  browserNames: string;
  session(candidate: object): Session | undefined;
  finderNames?: string;
  finder?(candidate: object): Finder | undefined;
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
