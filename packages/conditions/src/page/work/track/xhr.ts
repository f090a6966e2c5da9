import type { Job, Ledger } from './ledger.ts';
import { absolute, requestJob } from './request.ts';
import { wrap } from './wrap.ts';

// eslint-disable-next-line @typescript-eslint/unbound-method -- taken before zone.js patches it
const listen = EventTarget.prototype.addEventListener;

export function trackXhr(ledger: Ledger): void {
  const opened = new WeakMap<object, { method: unknown; url: string; job?: Job }>();

  function onEnd(this: XMLHttpRequest): void {
    // A handler may have sent the same object off again.
    if (this.readyState !== this.OPENED) ledger.end(opened.get(this)?.job);
  }

  wrap(XMLHttpRequest.prototype, 'open', (call, xhr, args) => {
    const result = call(xhr, args);
    // Opening it again drops the earlier request, with no event.
    ledger.end(opened.get(xhr as object)?.job);
    opened.set(xhr as object, { method: args[0], url: absolute(args[1]) });
    return result;
  });

  wrap(XMLHttpRequest.prototype, 'send', (call, self, args) => {
    const xhr = self as XMLHttpRequest;
    const result = call(xhr, args);
    const request = opened.get(xhr);
    // A synchronous one is over already.
    if (!request || xhr.readyState !== xhr.OPENED) return result;
    request.job = ledger.begin({ ...requestJob(ledger, request.method, request.url), isXhr: true });
    ledger.eventLineages.set(xhr, request.job.lineage);
    listen.call(xhr, 'loadend', onEnd);
    return result;
  });
}
