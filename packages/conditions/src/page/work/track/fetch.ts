import { after } from '../../timer.ts';
import type { Job, Ledger } from './ledger.ts';
import { absolute, requestJob } from './request.ts';
import { wrap } from './wrap.ts';

const READERS = ['text', 'json', 'blob', 'arrayBuffer', 'formData', 'bytes'];
// How long the page gets to start reading a body, before we watch it arrive ourselves.
const GRACE = 10;

/**
 * A request lasts until its body has arrived. We learn that from the page's own read, or from the
 * browser's timing entry, or failing both from a copy that is thrown away as it comes.
 * @returns the function that takes the timing entries
 */
export function trackFetch(ledger: Ledger): (entry: PerformanceEntry) => void {
  const jobs = new WeakMap<object, Job>();
  /** By URL, those that no timing entry has been matched to. */
  const untimed = new Map<string, Set<Job>>();
  const timed = new WeakSet<Job>();
  const streamed = new WeakSet<Job>();
  const answered = new Map<Job, Response>();
  const nameOf = (job: Job): string => job.url!.replace(/#.*/, '');

  function end(job: Job): void {
    ledger.end(job);
    answered.delete(job);
    const others = untimed.get(nameOf(job));
    if (others?.delete(job) && others.size === 0) untimed.delete(nameOf(job));
  }

  async function drain(job: Job, response: Response): Promise<void> {
    try {
      const reader = response.clone().body!.getReader();
      jobs.delete(reader);
      while (!(await reader.read()).done);
    } catch {
      // A failed request has ended too, and the page learns of it from its own copy.
    }
    end(job);
  }

  function watchUnread(): void {
    for (const [job, response] of answered) {
      answered.delete(job);
      if (timed.has(job)) end(job);
      else if (!response.bodyUsed && !response.body!.locked) void drain(job, response);
      // A copy of a body that the page streams would keep it from cancelling the request.
      else streamed.add(job);
    }
  }

  // An async function, so that a rejection that the page leaves unhandled is still reported.
  async function follow(job: Job, request: Promise<Response>): Promise<Response> {
    let response: Response | undefined;
    try {
      return (response = await request);
    } finally {
      ledger.answer(job);
      if (response) jobs.set(response, job);
      if (!response || !hasBodyToCome(job, response)) end(job);
      else if (answered.set(job, response).size === 1) after(GRACE, watchUnread);
    }
  }

  async function followRead(job: Job, read: Promise<unknown>): Promise<unknown> {
    answered.delete(job);
    // The body may have arrived, and the page has yet to be handed it.
    const reading = ledger.begin({ ...job });
    end(job);
    try {
      return await read;
    } finally {
      ledger.answer(job);
      ledger.end(reading);
    }
  }

  async function followChunk(job: Job, read: Promise<{ done: boolean }>): Promise<unknown> {
    let chunk: { done: boolean } | undefined;
    try {
      return (chunk = await read);
    } finally {
      ledger.answer(job);
      if (!chunk || chunk.done) end(job);
    }
  }

  /** What the method gives belongs to the same request. */
  function passOn(owner: object, name: string): void {
    wrap(owner, name, (call, self, args) => {
      const result = call(self, args);
      const job = jobs.get(self as object);
      if (job && result) jobs.set(result, job);
      return result;
    });
  }

  wrap(window, 'fetch', (call, self, args) => {
    const [input, init] = args as [Partial<Request> | undefined, RequestInit | undefined];
    const job = requestJob(
      ledger,
      init?.method ?? input?.method ?? 'GET',
      absolute(input?.url ?? input),
    );
    const request = call(self, args) as Promise<Response>;
    untimed.set(nameOf(job), (untimed.get(nameOf(job)) ?? new Set<Job>()).add(job));
    return follow(ledger.begin(job), request);
  });
  passOn(Response.prototype, 'clone');
  passOn(Response.prototype, 'body');
  passOn(ReadableStream.prototype, 'pipeThrough');
  passOn(ReadableStream.prototype, 'getReader');
  wrap(ReadableStreamDefaultReader.prototype, 'read', (call, reader, args) => {
    const job = jobs.get(reader as object);
    const read = call(reader, args) as Promise<{ done: boolean }>;
    return job ? followChunk(job, read) : read;
  });
  for (const name of READERS) {
    wrap(Response.prototype, name, (call, response, args) => {
      const job = jobs.get(response as object);
      const read = call(response, args) as Promise<unknown>;
      return job ? followRead(job, read) : read;
    });
  }

  return (entry) => {
    const candidates = untimed.get(entry.name.replace(/#.*/, '')) ?? [];
    // A request starts just after its job, so the entry is that of the last job before it.
    const job = [...candidates]
      .filter(({ since }) => since <= entry.startTime + 1 && entry.startTime - since < 50)
      .pop();
    if (!job) return;
    timed.add(job);
    untimed.get(nameOf(job))!.delete(job);
    if (untimed.get(nameOf(job))!.size === 0) untimed.delete(nameOf(job));
    if (streamed.has(job)) end(job);
  };
}

function hasBodyToCome(job: Job, { headers, type, status }: Response): boolean {
  if (!job.url!.startsWith('http') || type.startsWith('opaque') || [204, 205, 304].includes(status))
    return false;
  return (
    !job.describe().startsWith('HEAD ') &&
    !headers.get('content-type')?.startsWith('text/event-stream')
  );
}
