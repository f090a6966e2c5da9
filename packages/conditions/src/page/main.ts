// The entry of the script that runs in the page. The build bundles it into a string.
import { aim, leaveFrame } from './act/aim.ts';
import { begin, readControl } from './act/begin.ts';
import { followUp } from './act/follow-up.ts';
import { verdictOf } from './act/guard.ts';
import { encode } from './encode.ts';
import type { Given } from './find/find.ts';
import type { Request } from './protocol.ts';
import { toTrouble } from './trouble.ts';
import { forgetBaselines } from './watch/baseline.ts';
import { forgetRecord, readOrWatch } from './watch/watch.ts';
import { confirmSettled } from './work/pending.ts';

/** `anchor` is the one part of a reply that is not JSON. */
type Done = (json: string, anchor?: Element) => void;

function perform(request: Request, given: Given): object | Promise<object> {
  switch (request.do) {
    case 'read':
      return readOrWatch(request, given);
    case 'forget':
      forgetRecord(request.id);
      forgetBaselines(request.id);
      return {};
    case 'confirmSettled':
      return confirmSettled(request.question, request.loads);
    case 'aim':
      return aim(request, given);
    case 'begin':
      return begin(request, given);
    case 'leaveFrame':
      return leaveFrame(given.elements[0]!, request.point);
    case 'followUp':
      return followUp(request.id, request.step);
    case 'readControl':
      return readControl(request, given);
    case 'verdict':
      return verdictOf(request.id, request.waits);
  }
}

/** Calls `done` once: before it returns, unless the task takes time. */
export async function run(json: string, given: Given, done: Done): Promise<void> {
  let result: { anchor?: Element };
  try {
    const outcome = perform(JSON.parse(json) as Request, given);
    result = outcome instanceof Promise ? await outcome : outcome;
  } catch (error) {
    result = toTrouble(error) as object;
  }
  done(encode({ ...result, anchor: undefined, isFramed: window !== window.top }), result.anchor);
}
