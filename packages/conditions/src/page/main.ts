// The entry of the script that runs in the page. The build bundles it into a string.
import { aim } from './act/aim.ts';
import type { Given } from './find/find.ts';
import type { AimReply, ReadReply, Request } from './protocol.ts';
import { read } from './read.ts';
import { watch } from './watch/recording.ts';

export function run(
  json: string,
  given: Given,
): ReadReply | Promise<ReadReply | AimReply<Element>> {
  const request = JSON.parse(json) as Request;
  if (request.do === 'aim') return aim(request.steps, given);
  if (request.watch) return watch(() => read(request.queries, given), request.watch);
  const start = performance.now();
  const answers = JSON.stringify(read(request.queries, given));
  return { answers, spent: performance.now() - start };
}
