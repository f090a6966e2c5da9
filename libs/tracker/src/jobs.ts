// The open jobs of one document, as plain data.
import type { WorkKind } from './protocol.ts';

export interface Cause {
  kind: 'load' | 'action' | 'background' | 'ours' | 'unknown';
  /** For an action: what was done, and to which element. */
  verb?: string;
  target?: string;
  /** When one of its jobs last sent a request or a message. */
  askedAt?: number;
  /** For a loop that was taken for endless: the longest timer that can lead to a further round. */
  loop?: { longestPause: number; isEndUnseen?: boolean };
}

/** What running code descends from: a job, or only a cause. */
export type Origin = Job | { cause: Cause };

/** What a hook knows of a job. */
export interface JobDetails {
  kind: WorkKind;
  /** A request's method, the name of an API, or what an animation moves. */
  label?: string;
  url?: string;
  /** What a request or a message asks for. */
  subject?: string;
  delay?: number;
  handler?: unknown;
  /** The moment from which it no longer counts, for work that may never report its end. */
  expires?: number;
  /** An error that was made with the job. Its stack is spelled out only when it is needed. */
  trace?: { stack?: string };
  /** Whether jQuery and AngularJS may know of this request too. */
  isXhr?: boolean;
  /** Whether its channel has had any message since this one was sent. */
  hasHeard?: boolean;
  /** If it stands for what the server may push, the URLs of the requests that may lead to that. */
  pushedAfter?: (string | undefined)[];
  isOnFakeClock?: boolean;
}

export interface Job extends JobDetails {
  since: number;
  cause: Cause;
  parent: Job | undefined;
  /** How many jobs led to it. */
  depth: number;
  /** When the first of them began, or the latest that asked for something new. */
  chainSince: number;
  /** What they have asked for. It is shared by all jobs that descend from the first to ask. */
  subjects: Set<string> | undefined;
  /** Filled in by `siteOf`. */
  site?: string;
}

export const BACKGROUND: { cause: Cause } = { cause: { kind: 'background' } };
export const UNKNOWN: { cause: Cause } = { cause: { kind: 'unknown' } };

// A loop would otherwise keep every round in memory. A job knows between one and two times this many ancestors.
const ANCESTORS = 32;
// A poller may have something random in each request. After this many, nothing is new any more.
const MOST_SUBJECTS = 100;

export const isTimer = ({ kind }: JobDetails): boolean => kind === 'timer' || kind === 'interval';

export const isBackground = ({ cause }: Origin): boolean =>
  cause.kind === 'background' || cause.kind === 'ours';

/** @returns whether the job asks for something new */
function noteSubject(job: Job): boolean {
  if (job.subject === undefined) return false;
  job.cause.askedAt = job.since;
  const subjects = (job.subjects ??= new Set());
  const { size } = subjects;
  return size < MOST_SUBJECTS && subjects.add(job.subject).size > size;
}

export function createJob(details: JobDetails, origin: Origin, since: number): Job {
  const parent = 'since' in origin && !isBackground(origin) ? origin : undefined;
  const job = details as Job;
  job.since = since;
  job.cause = origin.cause;
  job.parent = parent;
  job.depth = parent ? parent.depth + 1 : 0;
  job.subjects = parent?.subjects;
  job.chainSince = !noteSubject(job) && parent ? parent.chainSince : since;
  if (job.depth > ANCESTORS && job.depth % ANCESTORS === 0) {
    const oldest = ancestorsOf(job)[ANCESTORS - 1];
    if (oldest) oldest.parent = undefined;
  }
  return job;
}

/** The nearest comes first. */
export function ancestorsOf(job: Job): Job[] {
  const ancestors: Job[] = [];
  for (let next = job.parent; next; next = next.parent) ancestors.push(next);
  return ancestors;
}

/** The push that the job stands for, or that has led to it. */
export function pushBehind(job: Job): Job | undefined {
  return [job, ...ancestorsOf(job)].find(({ pushedAfter }) => pushedAfter);
}

export class Jobs {
  readonly open: Set<Job> = new Set();
  /** How often work began or ended that was not known to be background, and when it last did. */
  changes = 0;
  changedAt = 0;

  constructor(readonly now: () => number) {}

  begin(job: Job): Job {
    this.open.add(job);
    if (!isBackground(job)) this.noteChange(job.since);
    return job;
  }

  end(job: Job | undefined): void {
    if (!job || !this.open.delete(job)) return;
    if (!isBackground(job)) this.noteChange();
  }

  noteChange(time: number = this.now()): void {
    this.changes++;
    this.changedAt = time;
  }
}
