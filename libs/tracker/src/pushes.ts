// An app may send a change by a request, and get the result over a socket or an event stream. So
// what is pushed during such a request, or just after its answer, belongs to it.
import { createJob, type Job, type Jobs } from './jobs.ts';
import { mayLeadToPush, TIME_TO_ANSWER, TIME_TO_PUSH } from './policy.ts';
import type { Lessons } from './protocol.ts';
import { siteOf } from './sites.ts';

type ServerChannel = WebSocket | EventSource;

export class Pushes {
  private channels: ServerChannel[] = [];
  private sent: Job[] = [];
  private awaited: { channel: ServerChannel; job: Job }[] = [];

  constructor(
    private readonly jobs: Jobs,
    private readonly learned: Lessons,
  ) {}

  watch(channel: ServerChannel): void {
    this.channels = [...this.channels.filter((one) => one.readyState !== one.CLOSED), channel];
  }

  noteSent(request: Job): void {
    if (this.channels.length > 0 && mayLeadToPush(request))
      this.sent = [...this.sent.filter((other) => this.isUnderWay(other)), request];
  }

  noteAnswered(request: Job): void {
    if (this.channels.length === 0 || !mayLeadToPush(request)) return;
    const { jobs } = this;
    for (const { job } of this.awaited) if (!this.isDue(job)) jobs.end(job);
    this.awaited = this.awaited.filter(({ job }) => this.isDue(job));
    for (const channel of this.channels)
      if (channel.readyState === channel.OPEN)
        this.awaited.push({ channel, job: jobs.begin(this.jobFor(request, channel)) });
  }

  /**
   * The job that a message on this channel descends from, if a request may have led to it.
   * @param mayBeOther whether the message may be something else than the result, which is then still awaited
   */
  claim(channel: EventTarget, mayBeOther: boolean): Job | undefined {
    const { jobs, learned } = this;
    const due = this.awaited.filter((one) => one.channel === channel && this.isDue(one.job));
    for (const { job } of due) learned[siteOf(job)] = 'answered';
    const job = due.find((one) => jobs.open.has(one.job))?.job ?? due[0]?.job;
    if (!mayBeOther) jobs.end(job);
    if (job) return job;
    const request = this.sent.find((one) => this.isUnderWay(one));
    const watched = this.channels.find((one) => one === channel);
    return request && watched && this.jobFor(request, watched);
  }

  private isUnderWay(request: Job): boolean {
    const { jobs } = this;
    return jobs.open.has(request) && jobs.now() - request.since < TIME_TO_ANSWER;
  }

  private isDue(job: Job): boolean {
    return job.expires! > this.jobs.now();
  }

  private jobFor(request: Job, { url }: ServerChannel): Job {
    const now = this.jobs.now();
    const label = `a push after the ${request.label}, from`;
    // The request's site stands for the line of source, so that each request has a lesson of its own.
    const details = { label, url, handler: siteOf(request), expires: now + TIME_TO_PUSH };
    return createJob({ kind: 'message', isPush: true, ...details }, request, now);
  }
}
