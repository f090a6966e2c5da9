import { escapeInvisible } from '@unflake/lib-text';
import { formatDuration } from '@unflake/lib-time';
import type { PendingWork } from '@unflake/lib-tracker/protocol';

/** Such as `a 300 ms timer set at search.js:31, for 120 ms, caused by the typing in <input#name>`. */
export function describeWork({ kind, what, source, age, cause }: PendingWork): string {
  const place = source
    ? ` ${kind === 'timer' || kind === 'interval' ? 'set at' : 'from'} ${source}`
    : '';
  const parts = [
    what + place,
    age > 0 && `for ${formatDuration(age)}`,
    cause && `caused by ${cause}`,
  ];
  return escapeInvisible(parts.filter(Boolean).join(', '));
}

/** The option that leaves out these requests, as code to paste. */
export function ignoreOption(work: PendingWork[]): string | undefined {
  const paths = work.flatMap(({ kind, url = '' }) => {
    const [, host, path] = /^(?:http|ws)s?:\/\/([^/?#]*)([^?#]*)/.exec(url) ?? [];
    return host && (kind === 'request' || kind === 'message')
      ? path!.length > 1
        ? path!
        : `${host}/$`
      : [];
  });
  const patterns = [...new Set(paths)].map(
    (path) => `/${path.replace(/[.*+?^(){}|[\]\\/]|\$(?!$)/g, '\\$&')}/`,
  );
  return patterns.length > 0
    ? escapeInvisible(`ignoreRequests: [${patterns.join(', ')}]`)
    : undefined;
}
