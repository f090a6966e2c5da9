// The origin of the code that is running now.
import { UNKNOWN, type Cause, type Jobs, type Origin } from './jobs.ts';
import { labelOf, type View } from './view.ts';

// No API tells where a task ends, so an origin is kept for this many promise callbacks after it.
const MICROTASKS = 30;
/** A response passes through the many layers of an HTTP client. */
export const MICROTASKS_OF_RESPONSE = 200;
// A listener inside a shadow root cannot see its event, so it is matched to the input by time.
const TIME_OF_INPUT = 50;

const VERBS: Record<string, string | undefined> = {
  pointerdown: 'click',
  mousedown: 'click',
  pointerup: 'click',
  mouseup: 'click',
  click: 'click',
  dblclick: 'click',
  contextmenu: 'click',
  touchstart: 'tap',
  keydown: 'typing',
  keyup: 'typing',
  input: 'typing',
  paste: 'typing',
  change: 'change',
  drop: 'drop',
  wheel: 'scroll',
  pointerover: 'hover',
};

type Resolver = (event: Event) => Origin | undefined;

export class Context {
  /** The latest input. */
  action: { cause: Cause } | undefined;
  inputAt: number = -Infinity;
  readonly load: { cause: Cause } = { cause: { kind: 'load' } };
  /** Tells the origin of the handlers of a target's events. */
  readonly owners: WeakMap<object, Origin | Resolver> = new WeakMap();
  /** For events whose target has no owner. */
  readonly resolvers: Resolver[] = [];
  readonly actionListeners: (() => void)[] = [];
  private readonly eventUnderWay: () => Event | undefined;
  private running: Origin | undefined;
  private hopsLeft = 0;

  constructor(
    private readonly view: View,
    private readonly jobs: Jobs,
  ) {
    const getter = Reflect.getOwnPropertyDescriptor(view, 'event')?.get;
    this.eventUnderWay = () => getter?.call(view);
    this.listen();
  }

  /** It can be called again, because `document.open` removes every listener. */
  listen(): void {
    for (const type in VERBS)
      this.view.addEventListener(type, this.onInput, { capture: true, passive: true });
  }

  current(): Origin {
    if (this.running) return this.running;
    const event = this.eventUnderWay();
    const origin = event && this.originOf(event);
    if (origin) return origin;
    if (this.jobs.now() - this.inputAt < TIME_OF_INPUT) return this.action!;
    return this.view.document.readyState === 'complete' ? UNKNOWN : this.load;
  }

  /** What runs from here on, and in the promise callbacks that follow, descends from `origin`. */
  enter(origin: Origin, hops: number = MICROTASKS): void {
    const isFading = this.hopsLeft > 0;
    this.running = origin;
    this.hopsLeft = hops;
    if (!isFading) void this.fade();
  }

  during<T>(origin: Origin, run: () => T): T {
    const { running } = this;
    this.running = origin;
    try {
      return run();
    } finally {
      this.running = running;
    }
  }

  private originOf(event: Event): Origin | undefined {
    const owner = event.target && this.owners.get(event.target);
    const origin = typeof owner === 'function' ? owner(event) : owner;
    if (origin) return origin;
    if (event.isTrusted && VERBS[event.type]) return this.action;
    if (/^(load|pageshow)$/.test(event.type) && event.target === this.view.document)
      return this.load;
    for (const resolve of this.resolvers) {
      const found = resolve(event);
      if (found) return found;
    }
    return undefined;
  }

  private readonly onInput = (event: Event): void => {
    // A driver chooses an option or a file by events of its own making, but a page's own are no input.
    if (!event.isTrusted && (this.running || !/^(input|change|click)$/.test(event.type))) return;
    const verb = VERBS[event.type]!;
    const time = this.jobs.now();
    const earlier = time - this.inputAt < TIME_OF_INPUT ? this.action?.cause : undefined;
    // The `input` and `change` of a checkbox belong to the click.
    const isSameGesture = earlier?.verb === verb || (earlier?.verb === 'click' && verb !== 'hover');
    if (!isSameGesture || event.type === 'keydown') {
      const target = labelOf(event.composedPath()[0]);
      this.action = { cause: { kind: 'action', verb, target } };
    }
    this.inputAt = time;
    this.jobs.noteChange(time);
    for (const listener of this.actionListeners) listener();
  };

  private async fade(): Promise<void> {
    // `await` takes a turn among the microtasks without `Promise.prototype.then`, which zone.js patches.
    // eslint-disable-next-line @typescript-eslint/await-thenable
    while (--this.hopsLeft > 0) await 0;
    this.running = undefined;
  }
}
