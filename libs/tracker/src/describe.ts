// Jobs in words. No other code reads these sentences.
import type { Cause, Job } from './jobs.ts';
import { keyOf } from './policy.ts';
import type { Pending } from './protocol.ts';
import { redact, shortUrl } from './redact.ts';
import { sourceOf } from './sites.ts';

function nameOf({ kind, label = '', delay, url }: Job, origin: string): string {
  if (kind === 'timer' || kind === 'interval') return `a ${delay} ms ${kind}`;
  if (kind === 'frame') return 'an animation frame';
  const address = url && !/^(blob|data):/.test(url) ? shortUrl(url, origin) : '';
  return `${label} ${address}`.trim().slice(0, 300);
}

function nameOfCause({ kind, verb, target }: Cause): string | undefined {
  if (kind === 'action') return `the ${verb} ${verb === 'typing' ? 'in' : 'on'} ${target}`;
  return kind === 'load' ? 'the page load' : undefined;
}

export function describe(job: Job, now: number, origin: string): Pending {
  // The reading of a body is a part of its request.
  const whole =
    job.kind === 'request' && !job.trace && job.parent?.url === job.url ? job.parent! : job;
  const pending: Pending = {
    kind: job.kind,
    what: nameOf(job, origin),
    age: Math.round(now - whole.since),
    key: keyOf(whole),
  };
  const [cause, source] = [nameOfCause(job.cause), sourceOf(job)];
  if (cause) pending.cause = cause;
  if (source) pending.source = source;
  if (job.url && !job.url.startsWith('data:')) pending.url = redact(job.url);
  return pending;
}
