import { isControlFlowOn, joinFlow } from '@unflake/lib-control-flow';
import { isThenable } from '@unflake/lib-input';
import { plural, show, truncate, type CallSite } from '@unflake/lib-text';
import { adopt } from '../adopt.ts';
import { lineOf, type AssertionError } from '../messages/assertion-error.ts';
import { list } from '../messages/list.ts';
import { finishLater } from './finish-later.ts';
import { SoftBlock } from './soft-block.ts';
import { report } from './subject.ts';

const FAILURES_SHOWN = 50;

export function runSoftly(
  run: (block: SoftBlock) => unknown,
  outer: SoftBlock | undefined,
  site: CallSite,
): boolean | Promise<boolean> {
  const block = new SoftBlock();
  let pending: PromiseLike<unknown> | undefined;
  try {
    const returned = run(block);
    if (isThenable(returned)) pending = returned;
  } catch (error) {
    block.thrown.add(error);
  }
  if (pending || (block.running.size > 0 && isControlFlowOn())) {
    const result = drain(block, pending).then(() => close(block, outer, site));
    return finishLater(joinFlow(result), outer, site);
  }
  if (block.running.size > 0) {
    const advice = 'An assertion in expect.soft is async. Make the block async, and await both.';
    block.thrown.add(new TypeError(advice));
  }
  return close(block, outer, site);
}

async function drain(block: SoftBlock, returned?: PromiseLike<unknown>): Promise<void> {
  if (returned) await adopt(returned).catch((error: unknown) => block.thrown.add(error));
  while (block.running.size > 0) await Promise.all(block.running);
}

function close(block: SoftBlock, outer: SoftBlock | undefined, site: CallSite): boolean {
  block.open = false;
  const errors = [...block.failures, ...block.thrown];
  if (errors.length === 0) return true;
  if (errors.length === 1 && block.thrown.size === 1) throw errors[0];
  const lines = errors.slice(0, FAILURES_SHOWN).map((error, index) => {
    const { name, message = '', stack } = Object(error) as Partial<Error>;
    const text = name === 'AssertionError' ? truncate(message, 5000) : `Threw ${show(error)}.`;
    return `${index + 1}) ${lineOf(stack)}${list([text])}`;
  });
  const failures = block.failures as AssertionError[];
  const failure = {
    message: `${plural(errors.length, 'failure')}:${list(lines, errors.length)}`,
    actual: failures.map(({ actual }) => actual),
    expected: failures.map(({ expected }) => expected),
    cause: [...block.thrown][0],
    errors,
  };
  return report({ label: undefined, block: outer }, failure, site);
}
