// Which code changed which element. That gives a CSS animation its cause, and shows a toast's arrival.
import { isBackground, type Origin } from '../jobs.ts';
import type { Recorder } from '../recorder.ts';
import { isElement } from '../view.ts';

export interface Change {
  node: Node;
  origin: Origin;
  at: number;
  /** Set if an attribute changed, and not the node's presence or text. */
  attribute?: { name: string; before: string | null };
}

const OBSERVED = {
  subtree: true,
  childList: true,
  characterData: true,
  attributeOldValue: true,
  attributeFilter: ['class', 'style', 'hidden', 'open'],
};
// Each record costs the page a little, so a busy page is left alone until the next input or for a while.
const MOST_RECORDS_A_SECOND = 1500;
const REST = 2000;
// Of one task's changes, so many from each end are kept.
const KEPT_OF_TASK = 12;
const MOST_RECENT = 120;
// A change and the animation that it starts are at most this far apart, in milliseconds.
const TIME_TO_ANIMATE = 150;

export class Changes {
  /** The latest changes by code that is not background, oldest first. */
  recent: Change[] = [];
  private readonly latest = new WeakMap<Node, Change>();
  private readonly observer: MutationObserver;
  private second = { start: 0, records: 0 };
  /** It is Infinity while the page is left alone. */
  private observedSince = Infinity;

  constructor(private readonly recorder: Recorder) {
    const { view, context } = recorder;
    this.observer = new view.MutationObserver((records) => this.note(records));
    context.actionListeners.push(() => this.observe());
    // The parser's own changes would be many, and say nothing.
    if (view.document.readyState !== 'loading') this.observe();
    else recorder.listen(view, ['DOMContentLoaded'], () => this.observe());
    context.resolvers.push(({ type, target }) =>
      /^(load|error)$/.test(type) ? this.latest.get(target as Node)?.origin : undefined,
    );
  }

  /** The code that changed the element, or one around it, just before `time`. Background comes last. */
  originNear(element: Element, time: number): Origin | undefined {
    let background: Origin | undefined;
    let depth = 0;
    for (let node: Node | null = element; node && depth++ < 100; node = node.parentNode) {
      const change = this.latest.get(node);
      if (!change || Math.abs(change.at - time) > TIME_TO_ANIMATE) continue;
      if (!isBackground(change.origin)) return change.origin;
      background ??= change.origin;
    }
    // A hover or a focus starts an animation with no change to any element.
    return time - this.recorder.context.inputAt > TIME_TO_ANIMATE ? background : undefined;
  }

  /** @returns nothing if the page was not observed for all that time */
  ofLast(ms: number): Change[] | undefined {
    const start = this.recorder.clock.now() - ms;
    return this.observedSince <= start ? this.recent.filter(({ at }) => at >= start) : undefined;
  }

  private observe(): void {
    if (this.observedSince < Infinity) return;
    this.observedSince = this.recorder.clock.now();
    this.second.records = 0;
    this.observer.observe(this.recorder.view.document, OBSERVED);
  }

  private note(records: MutationRecord[]): void {
    const { clock, context } = this.recorder;
    const [at, origin] = [clock.now(), context.current()];
    const kept = ends(records).flatMap(
      ({ type, target, addedNodes, attributeName, oldValue }): Change[] => {
        if (type === 'childList') return ends(addedNodes).map((node) => ({ node, origin, at }));
        const attribute =
          attributeName === null ? undefined : { name: attributeName, before: oldValue };
        return [{ node: target, origin, at, attribute }];
      },
    );
    for (const change of kept) if (isElement(change.node)) this.latest.set(change.node, change);
    if (!isBackground(origin)) this.recent = [...this.recent, ...ends(kept)].slice(-MOST_RECENT);

    if (at - this.second.start > 1000) this.second = { start: at, records: 0 };
    if ((this.second.records += records.length) <= MOST_RECORDS_A_SECOND) return;
    this.observedSince = Infinity;
    this.observer.disconnect();
    clock.after(REST, () => this.observe());
  }
}

function ends<T>(list: ArrayLike<T>): T[] {
  const slice = (from: number, to?: number): T[] => [].slice.call(list, from, to);
  if (list.length <= 2 * KEPT_OF_TASK) return slice(0);
  return [...slice(0, KEPT_OF_TASK), ...slice(-KEPT_OF_TASK)];
}
