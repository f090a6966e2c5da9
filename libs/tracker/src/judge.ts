// Applies the policy to one document's jobs, and keeps what it learns.
import { intentOf } from './intent.ts';
import {
  ancestorsOf,
  BACKGROUND,
  isBackground,
  isTimer,
  pushBehind,
  type Cause,
  type Job,
} from './jobs.ts';
import {
  expiryOf,
  isEndless,
  isLongerTwin,
  isNoticeClock,
  keyOf,
  keysOf,
  longestPauseOf,
  longestTimer,
  loopOf,
  timerCounts,
  type Shown,
} from './policy.ts';
import type { Lesson, Question, UrlPattern } from './protocol.ts';
import type { Recorder } from './recorder.ts';
import { codeOf, siteOf } from './sites.ts';
import type { Notices } from './sources/notices.ts';

// A job whose cause was lost is the next round of the last one from its line, if that began this recently.
const LONGEST_ROUND = 3500;

interface EndlessLoop {
  pacer: Job;
  /** The keys of its lesson. */
  keys: string[];
}

function matches(pattern: UrlPattern, url: string): boolean {
  return 'has' in pattern
    ? url.includes(pattern.has)
    : new RegExp(pattern.source, pattern.flags).test(url);
}

export class Judge {
  /** The loops that are taken for endless, by key. */
  private readonly loops = new Map<string, Cause>();
  private readonly dismissals = new WeakMap<Job, Shown>();
  /** By site, the latest job whose cause was lost. */
  private readonly strays = new Map<string, Job>();

  constructor(
    private readonly recorder: Pick<Recorder, 'jobs' | 'learned'>,
    private readonly origin: string,
    private readonly notices: Notices,
  ) {}

  ignores(url: string, { ignoreRequests }: Question): boolean {
    const path = url.replace(this.origin, '');
    return ignoreRequests.some((pattern) => matches(pattern, url) || matches(pattern, path));
  }

  /** The first `most` of the jobs that count. */
  counted(candidates: Job[], question: Question, most: number): Job[] {
    const known = this.loops.size;
    const counted: Job[] = [];
    for (const job of candidates) {
      if (this.counts(job, question) && counted.push(job) >= most) break;
    }
    // A loop that was recognised just now may have started some of those.
    if (this.loops.size > known) return this.counted(candidates, question, most);
    if (counted.length < most) this.noteEndedLoops();
    return counted;
  }

  counts(job: Job, question: Question): boolean {
    if (job.cause.kind === 'ours' || this.hasExpired(job, question)) return false;
    if (this.isIgnored(job, question)) return false;
    if (question.countsEverything) return true;
    if (isBackground(job)) return false;
    if (job.depth === 0 && job.delay! > longestTimer(question)) return false;
    if (this.isInEndlessLoop(job, question) || this.isNoticeClock(job)) return false;
    if (
      question.givenUp?.length &&
      [job, job.parent].some(
        (one) =>
          one?.kind === job.kind && one.url === job.url && question.givenUp!.includes(keyOf(one)),
      )
    )
      return false;
    return !isTimer(job) || this.timerCounts(job, question);
  }

  /** Once the page has settled or got input, the same work is no further round. */
  forgetRounds(): void {
    this.strays.clear();
  }

  /** A push belongs to no action if its channel is ignored, or each request that may have led to it. */
  private isIgnored(job: Job, question: Question): boolean {
    if (question.ignoreRequests.length === 0) return false;
    const push = pushBehind(job);
    const ignores = (url?: string): boolean => url !== undefined && this.ignores(url, question);
    return ignores(job.url) || ignores(push?.url) || !!push?.pushedAfter?.every(ignores);
  }

  private lessonOf(key: string, question: Question): Lesson | undefined {
    return this.recorder.learned[key] ?? question.lessons[key];
  }

  private hasExpired(job: Job, question: Question): boolean {
    if (job.expires === undefined) return false;
    const { jobs, learned } = this.recorder;
    // There is no lesson in a push that stays away: the same request may get one next time.
    const awaitsAnswer = job.kind === 'message' && !job.pushedAfter;
    const lesson = awaitsAnswer ? this.lessonOf(siteOf(job), question) : undefined;
    if (jobs.now() < (awaitsAnswer ? expiryOf(job, lesson, question) : job.expires)) return false;
    if (awaitsAnswer && !job.hasHeard && lesson === undefined) learned[siteOf(job)] = 'unanswered';
    jobs.end(job);
    return true;
  }

  private timerCounts(timer: Job, question: Question): boolean {
    const facts = {
      intent: () => intentOf(codeOf(timer)),
      shown: (): Shown => {
        // The record of the page's changes is short, and the timer may outlast it.
        const shown = this.dismissals.get(timer) ?? this.notices.shownWith(timer);
        this.dismissals.set(timer, shown);
        return shown;
      },
      hasLongerTwin: () => [...this.recorder.jobs.open].some((other) => isLongerTwin(other, timer)),
    };
    return timerCounts(timer, facts, question);
  }

  /** Such a loop ends with its toast, so there is no lesson in it. */
  private isNoticeClock(job: Job): boolean {
    const loop = loopOf(job);
    if (!loop || !isNoticeClock(loop, (ms) => this.notices.isAllThatMoves(job.cause, ms)))
      return false;
    job.cause = BACKGROUND.cause;
    return true;
  }

  private isInEndlessLoop(job: Job, question: Question): boolean {
    const { jobs, learned } = this.recorder;
    this.linkStray(job);
    const found = this.knownLoopOf(job, question) ?? this.newLoopOf(job, question);
    if (!found) return false;
    const { pacer, keys } = found;
    const cause = this.loops.get(keys[0]!) ?? {
      kind: 'background',
      loop: { longestPause: longestPauseOf(pacer, keys[0]!) },
    };
    for (const key of keys) {
      learned[key] = 'endless';
      this.loops.set(key, cause);
    }
    // The end of a loop cannot be told by counting if its rounds are no open jobs, or lose their cause.
    if (!jobs.open.has(job) || this.strays.get(siteOf(job)) === job) cause.loop!.isEndUnseen = true;
    // All that the job starts from now on inherits this.
    job.cause = cause;
    return true;
  }

  private knownLoopOf(job: Job, question: Question): EndlessLoop | undefined {
    for (const pacer of [job, ...ancestorsOf(job)]) {
      const keys = [keyOf(pacer), siteOf(pacer)];
      const key = keys.find((one) => this.lessonOf(one, question) === 'endless');
      if (key !== undefined) return { pacer, keys: [key] };
    }
    return undefined;
  }

  private newLoopOf(job: Job, question: Question): EndlessLoop | undefined {
    const loop = loopOf(job);
    if (!loop) return undefined;
    const keys = keysOf(loop);
    const hasEnded = keys.some((key) => this.lessonOf(key, question) === 'ends');
    const now = this.recorder.jobs.now();
    return isEndless(loop, hasEnded, now, question) ? { pacer: loop.pacer, keys } : undefined;
  }

  /** A poller may come round through an API that has no hook, and then each round has lost its cause. */
  private linkStray(job: Job): void {
    if (job.cause.kind !== 'unknown' || job.kind !== 'timer') return;
    if (ancestorsOf(job).some(isTimer)) return;
    const last = this.strays.get(siteOf(job));
    if (last === job || (last && this.recorder.jobs.open.has(last))) return;
    this.strays.set(siteOf(job), job);
    if (!last || last.chainSince >= job.chainSince || job.since - last.since > LONGEST_ROUND)
      return;
    Object.assign(job, { parent: last, depth: last.depth + 1, chainSince: last.chainSince });
    if (last.parent) last.parent.parent = undefined;
  }

  /** A loop that stops by itself was wrongly taken for endless, and is waited for from now on. */
  private noteEndedLoops(): void {
    if (this.loops.size === 0) return;
    const running = new Set<Cause>();
    for (const { cause, delay = 0 } of this.recorder.jobs.open)
      if (cause.loop && delay <= cause.loop.longestPause) running.add(cause);
    for (const [key, cause] of this.loops) {
      if (running.has(cause)) continue;
      this.loops.delete(key);
      if (!cause.loop!.isEndUnseen) this.recorder.learned[key] = 'ends';
    }
  }
}
