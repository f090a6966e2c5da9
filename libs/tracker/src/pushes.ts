// An app may send a change by a request, and get the result over a socket or an event stream. So
// what is pushed during such a request, or just after its answer, belongs to it.
import { createJob, type Job, type Jobs } from './jobs.ts';
import { mayLeadToPush, TIME_TO_ANSWER, TIME_TO_PUSH } from './policy.ts';
import { siteOf } from './sites.ts';

type ServerChannel = WebSocket | EventSource;

export class Pushes {
  private channels: ServerChannel[] = [];
  private sent: Job[] = [];
  private awaited: { channel: ServerChannel; job: Job }[] = [];

  constructor(private readonly jobs: Jobs) {}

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
   * That job stays open, since a result may come as several pushes.
   */
  claim(target: EventTarget): Job | undefined {
    const channel = this.channels.find((one) => one === target);
    if (!channel) return undefined;
    const due = this.awaited.filter((one) => one.channel === channel && this.isDue(one.job));
    const underWay = this.sent.filter((request) => this.isUnderWay(request));
    const job = due[0]?.job ?? (underWay[0] && this.jobFor(underWay[0], channel));
    const requests = [...due.map((one) => one.job.parent), ...underWay];
    if (job) job.pushedAfter = requests.map((request) => request?.url);
    return job;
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
    // A push has no line of source, so the request's line stands for it.
    const details = { label, url, handler: siteOf(request), expires: now + TIME_TO_PUSH };
    return createJob({ kind: 'message', pushedAfter: [request.url], ...details }, request, now);
  }
}
