// A request lasts until its answer, and then for as long as the page is reading the body. We never
// read or copy a body ourselves, since that changes what the browser downloads and keeps open.
import type { Job } from '../jobs.ts';
import { TIME_FOR_UNREAD_BODY } from '../policy.ts';
import type { Recorder } from '../recorder.ts';
import { subjectOf } from '../subjects.ts';
import { absolute } from '../view.ts';
import { observe, prototypeOf, wrap, wrapGlobal, type Call } from './wrap.ts';

const READERS = ['text', 'json', 'blob', 'arrayBuffer', 'formData', 'bytes'];
const MOST_UNREAD = 100;

/** @returns the function that is told when the browser has loaded all of an address */
export function hookFetch(recorder: Recorder): (url: string) => void {
  const { view, jobs, gate, clock, pushes } = recorder;
  const { Request } = view;
  /** The request of each response, and of the streams and readers that come from it. */
  const requests = new WeakMap<object, Job>();
  /** For each request, the job of its body until the page turns to it. */
  const unread = new Map<Job, Job>();

  const partOf = (request: Job, expires?: number): Job =>
    recorder.begin(
      { kind: 'request', label: request.label, url: request.url, trace: undefined, expires },
      request,
    );

  function dropUnread(request: Job): void {
    jobs.end(unread.get(request));
    unread.delete(request);
  }

  async function answer(request: Job, sent: Promise<Response>): Promise<Response> {
    pushes.noteSent(request);
    const response = await recorder.follow(request, sent);
    pushes.noteAnswered(request);
    if (response.headers.get('content-type')?.startsWith('text/event-stream')) {
      // Such a stream is a channel that stays open. One that answers a POST is an answer in parts.
      if (request.label === 'GET') return response;
    }
    requests.set(response, request);
    if (mayHaveBodyToCome(request, response)) {
      unread.set(request, partOf(request, clock.now() + TIME_FOR_UNREAD_BODY));
      if (unread.size > MOST_UNREAD) dropUnread(unread.keys().next().value!);
    }
    return response;
  }

  /** The request is made now, so that later changes to the arguments do not reach it. */
  async function sendLater(
    job: Job,
    call: Call,
    self: unknown,
    args: unknown[],
  ): Promise<Response> {
    const request = new Request(...(args as [RequestInfo]));
    if (!request.keepalive && !request.signal.aborted) {
      await new Promise<void>((release) => {
        gate.hold({ job, release });
        request.signal.onabort = () => gate.releaseAll((held) => held.job === job);
      });
    }
    return call(self, [request]) as Promise<Response>;
  }

  wrapGlobal(view, 'fetch', (call, self, args) => {
    const [input, init] = args as [Partial<Request> | undefined, RequestInit | undefined];
    const label = String(init?.method ?? input?.method ?? 'GET').toUpperCase();
    const url = absolute(view, input?.url ?? input);
    const subject = subjectOf(url, init?.body);
    const job = recorder.begin({ kind: 'request', label, url, subject });
    const isHeld = args.length > 0 && gate.wants(job);
    return answer(
      job,
      (isHeld ? sendLater(job, call, self, args) : call(self, args)) as Promise<Response>,
    );
  });

  /** The method's promise is work until it ends. */
  function followRead(owner: object | undefined, name: string, label?: string): void {
    wrap(owner, name, (call, self, args) => {
      const read = call(self, args) as Promise<unknown>;
      const request = requests.get(self as object);
      if (!request)
        return label ? recorder.follow(recorder.begin({ kind: 'operation', label }), read) : read;
      const job = partOf(request);
      dropUnread(request);
      return recorder.follow(job, read);
    });
  }

  /** What the method gives belongs to the same request. */
  function passOn(owner: object | undefined, name: PropertyKey, slot?: 'get'): void {
    const after = (self: object, _: unknown, result: object | null): void => {
      const request = requests.get(self);
      if (request && result) for (const part of [result].flat()) requests.set(part, request);
    };
    observe(owner, name, after, slot);
  }

  const [response, stream] = [prototypeOf(view, 'Response'), prototypeOf(view, 'ReadableStream')];
  passOn(response, 'clone');
  passOn(response, 'body', 'get');
  for (const name of READERS) followRead(response, name, `Response.${name}()`);
  const iterable = new view.ReadableStream() as { values?: () => object };
  if (iterable.values) followRead(Object.getPrototypeOf(iterable.values()) as object, 'next');
  for (const name of ['pipeThrough', 'getReader', 'tee', 'values']) passOn(stream, name);
  if (iterable.values) Object.assign(stream!, { [Symbol.asyncIterator]: iterable.values });
  followRead(stream, 'pipeTo');
  followRead(stream, 'cancel');
  for (const name of ['ReadableStreamDefaultReader', 'ReadableStreamBYOBReader']) {
    followRead(prototypeOf(view, name), 'read');
    followRead(prototypeOf(view, name), 'cancel');
  }

  return (url) => {
    for (const request of unread.keys()) if (request.url === url) return dropUnread(request);
  };
}

/** A server that has given the length has done its work. One that streams may still be at it. */
function mayHaveBodyToCome({ url, label }: Job, { headers, type, status }: Response): boolean {
  return (
    url!.startsWith('http') &&
    label !== 'HEAD' &&
    !type.startsWith('opaque') &&
    ![204, 205, 304].includes(status) &&
    !headers.has('content-length')
  );
}
