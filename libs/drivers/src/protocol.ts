// The types that drivers and page scripts share. They travel as JSON, so this imports nothing from Node.

export type TextPattern = { is: string } | { has: string } | { source: string; flags: string };

/** A locator's own script. The scope element goes into `args` at `scopeAt`. */
export interface ScriptStep<Script> {
  by: 'script';
  script: Script;
  args: unknown[];
  scopeAt: number;
}

export type NamedStep =
  | { by: 'role'; role: string; name?: TextPattern }
  | { by: 'text' | 'label' | 'placeholder' | 'testId'; pattern: TextPattern };

/** In Node a script is source text. In the page it is an index into the scripts that came along. */
export type Step<Script = number> =
  | { by: 'css' | 'xpath' | 'linkText' | 'partialLinkText'; value: string }
  | ScriptStep<Script>
  | NamedStep
  | { by: 'index'; index: number }
  | { by: 'hasText'; pattern: TextPattern }
  | { by: 'has'; steps: Step<Script>[] };

export interface Route<Script = number> {
  steps: Step<Script>[];
  /** Searches as Protractor does: duplicates stay, and no shadow root or frame is entered. */
  isFlat?: boolean;
}

/**
 * Where the pointer goes. The page returns an element with it, the anchor, for drivers that aim at
 * elements.
 */
export interface Spot {
  /** The coordinates are in the viewport of the document that the script runs in. */
  x: number;
  y: number;
  /** The same point, measured from the middle of the visible part of the anchor. */
  offset: [x: number, y: number];
  isInFrame: boolean;
  /** Whether this is the middle of an ordinary element, which is where a driver's own click goes. */
  isOrdinary: boolean;
}

export interface Circumstances {
  /** Whether the session was switched into a frame. */
  expectsFrame?: boolean;
  /** Set when Angular must be stable first: Protractor's `rootEl`, which may be empty. */
  angularRoot?: string;
}

export const FRAME_IS_GONE = 'the frame that the session was in is gone; switch to a frame again';
