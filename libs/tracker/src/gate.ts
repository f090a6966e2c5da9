// Holds work back as a slow network or machine could, until the test waits for it.
import type { Clock } from './clock.ts';
import type { Job, Jobs } from './jobs.ts';
import type { HoldOrder } from './protocol.ts';

// After each piece of work, a wait gets this long to pass before the next piece is let go.
const TIME_TO_PASS = 160;
// A released request is given this long to end before the next one follows anyway.
const LONGEST_TURN = 600;
// A wait that needs more pieces than this gets all of them, so that it does not run out of time.
const MOST_TURNS = 3;
// A test that sends more commands than this before it comes to an element would never meet it moving.
const MOST_ORDERS_IN_MOTION = 12;
// A busy machine makes a timer late by a part of its length, and no more.
const LATENESS = { share: 0.5, most: 200 };

export interface Held {
  job: Job;
  /** Work on one channel keeps its order. */
  channel?: object;
  release(): void;
}

interface Queued extends Held {
  /** The order under which it was held back. */
  orderId: number;
}

export class Gate {
  private order: HoldOrder | undefined;
  private isWork: (job: Job) => boolean = () => false;
  private held: Queued[] = [];
  private turns = 0;
  private lastId = 0;

  constructor(
    private readonly clock: Clock,
    private readonly jobs: Jobs,
  ) {}

  obey(order: HoldOrder, isWork: (job: Job) => boolean): void {
    if (order.id <= this.lastId) return;
    this.lastId = order.id;
    if (order.holdFor === 0) return this.open();
    const latestToMove = order.holdsMotion ? order.id - MOST_ORDERS_IN_MOTION : Infinity;
    this.releaseAll(({ job, orderId }) => job.kind === 'animation' && orderId < latestToMove);
    this.order = order;
    this.isWork = isWork;
    this.turns = 0;
    this.clock.after(order.holdFor, () => this.takeTurn(order));
  }

  /** Holds nothing until the next order. */
  open(): void {
    this.order = undefined;
    this.releaseAll();
  }

  /** The longer a timer, the later it stays, so timers keep their order. */
  delayed(delay: number): number {
    return this.order ? delay + Math.min(Math.floor(delay * LATENESS.share), LATENESS.most) : delay;
  }

  isOn(): boolean {
    return this.order !== undefined && this.turns <= MOST_TURNS;
  }

  holdsMotion(): boolean {
    return this.order?.holdsMotion === true && this.turns === 0;
  }

  wants(job: Job, channel?: object): boolean {
    if (!this.isOn()) return false;
    return (!!channel && this.held.some((held) => held.channel === channel)) || this.isWork(job);
  }

  hold(held: Held): void {
    this.held.push({ ...held, orderId: this.lastId });
  }

  /** Lets go of the chosen work now, in the order in which it came. */
  releaseAll(isChosen: (held: Queued) => boolean = () => true): void {
    const chosen = this.held.filter(isChosen);
    this.held = this.held.filter((held) => !chosen.includes(held));
    for (const held of chosen) held.release();
  }

  private takeTurn(order: HoldOrder): void {
    if (order !== this.order) return;
    const wanted = this.held[order.isNewestFirst ? this.held.length - 1 : 0];
    if (!wanted) return this.clock.after(TIME_TO_PASS, () => this.takeTurn(order));
    if (++this.turns > MOST_TURNS) return this.releaseAll();
    const next = this.held.find(({ channel }) => channel && channel === wanted.channel) ?? wanted;
    this.releaseAll((held) => held === next);
    const end = this.clock.now() + LONGEST_TURN;
    const check = (): void => {
      if (this.jobs.open.has(next.job) && this.clock.now() < end) this.clock.after(10, check);
      else this.clock.after(TIME_TO_PASS, () => this.takeTurn(order));
    };
    check();
  }
}
