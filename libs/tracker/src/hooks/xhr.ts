import type { Job } from '../jobs.ts';
import type { Recorder } from '../recorder.ts';
import { subjectOf } from '../subjects.ts';
import { absolute } from '../view.ts';
import { observe, prototypeOf, wrap } from './wrap.ts';

interface Opened {
  label: string;
  url: string;
  isAsync: boolean;
  job?: Job;
}

export function hookXhr(recorder: Recorder): void {
  const { view, jobs, context, gate, pushes } = recorder;
  const prototype = prototypeOf(view, 'XMLHttpRequest');
  const opened = new WeakMap<object, Opened>();

  function onEnd(event: Event): void {
    const xhr = event.target as XMLHttpRequest;
    const job = opened.get(xhr)?.job;
    // A handler may have sent the same object off again.
    if (!job || xhr.readyState === xhr.OPENED) return;
    jobs.end(job);
    if (xhr.status !== 0) pushes.noteAnswered(job);
  }

  observe(prototype, 'open', (xhr: XMLHttpRequest, args) => {
    // Opening it again drops the earlier request, with no event.
    jobs.end(opened.get(xhr)?.job);
    const [label, url] = [String(args[0]).toUpperCase(), absolute(view, args[1])];
    opened.set(xhr, { label, url, isAsync: args.length < 3 || !!args[2] });
  });

  wrap(prototype, 'send', (call, self, args) => {
    const xhr = self as XMLHttpRequest;
    const request = opened.get(xhr);
    if (!request?.isAsync || request.job || xhr.readyState !== xhr.OPENED) return call(xhr, args);
    const { label, url } = request;
    const subject = subjectOf(url, args[0]);
    const job = recorder.begin({ kind: 'request', label, url, subject, isXhr: true });
    request.job = job;
    pushes.noteSent(job);
    context.owners.set(xhr, job);
    recorder.listen(xhr, ['loadend'], onEnd);
    const send = (): void => {
      try {
        if (opened.get(xhr) === request) call(xhr, args);
      } catch (error) {
        jobs.end(job);
        request.job = undefined;
        throw error;
      }
    };
    return gate.wants(job) ? gate.hold({ job, release: send }) : send();
  });

  // Only a request that has been sent reports its abort to the page.
  wrap(prototype, 'abort', (call, xhr, args) => {
    gate.releaseAll(({ job }) => job === opened.get(xhr as object)?.job);
    return call(xhr, args);
  });
}
