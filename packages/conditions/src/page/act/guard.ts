// Real input goes to a position, not to an element. A guard is a set of capturing listeners that stop
// the input if it would reach any element but the intended one.
import type { Verdict } from '../protocol.ts';
import { after, nextFrame, nextTask } from '../timer.ts';
import { documentsIn, isElement } from '../tree.ts';
import { delayNextDialog } from './delay-dialogs.ts';
import type { Typing } from './typing.ts';

/**
 * Gives the intended element if an event on `hit` reaches it, and otherwise a string that says why not.
 * @param isFirst whether the element must also be ready, which the input itself may change
 */
export type Judge = (hit: Element, isFirst: boolean) => Element | string;

// A guard removes itself after this long, in case the test process has died.
const LONGEST_GUARD = 30_000;

// Firefox still runs our scripts during a navigation, where other engines make them wait.
const ANSWERS_WHILE_LEAVING = 'mozInnerScreenX' in window;

const guards = new Map<string, Guard>();

export class Guard {
  /** Undefined until an event has come. */
  verdict: Verdict | undefined;
  readonly ended: Promise<void>;
  /** Ends the delay of dialogs, which has to last until the verdict is asked for. */
  readonly release: () => void;
  isLeaving = false;
  hasSentForm = false;
  followUp: Promise<void> | undefined;
  /** The roots in which the input's events happened. A form's own events do not leave its root. */
  private readonly roots = new Set<Node>();
  private readonly onExit = (): void => void (this.isLeaving = true);
  private readonly onForm = (): void => void (this.hasSentForm = true);
  private readonly cleanUps: (() => void)[] = [];
  private readonly lateCleanUps: (() => void)[] = [];
  private readonly views = sameOriginViews();

  constructor(id: string) {
    guards.get(id)?.end();
    guards.get(id)?.release();
    guards.set(id, this);
    this.release = delayNextDialog();
    this.ended = new Promise((resolve) => this.cleanUps.push(resolve));
    const views = ANSWERS_WHILE_LEAVING ? this.views : [];
    for (const view of views) view.addEventListener('beforeunload', this.onExit);
    after(LONGEST_GUARD, () => {
      this.stopWatchingExit();
      this.end();
      this.release();
      if (guards.get(id) === this) guards.delete(id);
    });
  }

  on(types: string, handle: (event: Event, hit: Element) => void, capture = true): void {
    const listener = (event: Event): void => {
      const hit = (event.composedPath() as Node[]).find(isElement);
      if (!event.isTrusted || !hit) return;
      for (const root of [hit.getRootNode(), hit.ownerDocument]) {
        this.roots.add(root);
        root.addEventListener('formdata', this.onForm, true);
      }
      handle(event, hit);
    };
    for (const view of this.views) {
      for (const type of types.split(' ')) {
        view.addEventListener(type, listener, capture);
        this.cleanUps.push(() => view.removeEventListener(type, listener, capture));
      }
    }
  }

  /** Like `on`, but it keeps listening after the input has arrived, until Node asks for the verdict. */
  onUntilVerdict(types: string, handle: (event: Event, hit: Element) => void): void {
    const count = this.cleanUps.length;
    this.on(types, handle);
    this.lateCleanUps.push(...this.cleanUps.splice(count));
  }

  /** Runs once the page has handled the current event, and before the last verdict. */
  afterEvent(step: () => void): void {
    this.followUp = nextTask().then(step);
  }

  /** Records that the input has arrived, and stops interfering with the events that follow. */
  pass(): void {
    this.verdict = {};
    this.end();
  }

  stopWatchingExit(): void {
    for (const cleanUp of this.lateCleanUps.splice(0)) cleanUp();
    // A frame that has gone to another origin has no listener left, and would throw.
    for (const view of sameOriginViews()) view.removeEventListener('beforeunload', this.onExit);
    for (const root of this.roots) root.removeEventListener('formdata', this.onForm, true);
  }

  end(): void {
    for (const cleanUp of this.cleanUps.splice(0)) cleanUp();
  }
}

function sameOriginViews(): Window[] {
  let outer = document;
  while (outer.defaultView?.frameElement) outer = outer.defaultView.frameElement.ownerDocument;
  return documentsIn(outer).flatMap((doc) => doc.defaultView ?? []);
}

export function stop(event: Event): void {
  event.preventDefault();
  event.stopImmediatePropagation();
}

/** @param count the keys of a chord, after which the focus may rightly move */
export function guardKeys(id: string, count: number, judge: Judge, typing?: Typing): void {
  const guard = new Guard(id);
  let pressed = 0;
  // Typing is judged by what the field then holds, and may need no key at all.
  if (count === Infinity) guard.verdict = {};
  guard.on('keydown keyup beforeinput', (event, hit) => {
    if (guard.verdict?.missed) return stop(event);
    if (event.type !== 'beforeinput') typing?.onKey(event as KeyboardEvent);
    // An earlier listener of the page, as for a shortcut, may have kept the key's press from us.
    if (event.type === 'keyup') return void (guard.verdict ??= {});
    const reached = judge(hit, false);
    if (typeof reached === 'string') {
      guard.verdict = { missed: reached, isPartial: typing?.wasTaken() };
      stop(event);
    } else if (event.type === 'keydown' && ++pressed >= count) {
      guard.pass();
    } else if (event.type === 'beforeinput' && count < Infinity) {
      guard.pass();
    }
  });
}

/**
 * Checks that a hover reaches its element. A stray move does no harm, so nothing is stopped.
 * @param isThere whether the pointer is on the element already, where Firefox may send no event
 */
export function guardHover(id: string, judge: Judge, isThere: boolean): void {
  const guard = new Guard(id);
  if (isThere) guard.verdict = {};
  guard.on('pointerover pointermove', (_, hit) => {
    const reached = judge(hit, false);
    if (typeof reached === 'string') guard.verdict = { missed: reached };
    else guard.pass();
  });
}

/**
 * Ends the guard, and says what became of the input. With no guard there, the input has led to
 * another document.
 * @param waits leaves the guard standing, and answers when it ends
 */
export async function verdictOf(id: string, waits: boolean): Promise<Verdict> {
  const guard = guards.get(id);
  if (!guard) return {};
  guard.release();
  if (waits) await guard.ended;
  else if (!guard.verdict) await nextFrame();
  guard.end();
  if (!waits) await guard.followUp;
  // A link is followed, and a form is sent, in a later task, which a frame may overtake.
  if (ANSWERS_WHILE_LEAVING || guard.hasSentForm) await nextFrame().then(nextTask).then(nextTask);
  if (!waits) guard.stopWatchingExit();
  return { ...(guard.verdict ?? { missed: 'it did not arrive' }), isLeaving: guard.isLeaving };
}
