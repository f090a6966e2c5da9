import { randomUUID } from 'node:crypto';
import type { RunFolder } from '@unflake/lib-runners';
import type { RunnerTask as Task, VitestTestRunner } from 'vitest';
import { asError } from '../../core/is-critical-error.ts';
import { RULE_KEY, type QuestionMeta } from './messages.ts';

/** Vitest adds `onTaskUpdate`. It resolves once the main process's reporters have had the update. */
export type Channel = Required<Pick<VitestTestRunner, 'injectValue' | 'onTaskUpdate'>>;

/** Whether the `when` of the config, which stays in the main process, calls an error critical. */
export async function askMainProcess(
  channel: Channel,
  folder: RunFolder | undefined,
  task: Task,
  errors: readonly unknown[],
): Promise<boolean> {
  const rule = channel.injectValue(RULE_KEY) as number | undefined;
  if (rule === undefined) return false;
  const note = `critical-${randomUUID()}`;
  // The task's next update takes the question out of its meta again.
  const question: QuestionMeta = { unflakeBail: { rule, note, errors: errors.map(plain) } };
  await channel.onTaskUpdate([[task.id, task.result, { ...task.meta, ...question }]], []);
  return folder?.read(note) !== undefined;
}

/** The fields that are sure to survive the trip to the main process. */
function plain(thrown: unknown): object {
  const error = asError(thrown);
  const simple = Object.entries(error).filter(([, value]) =>
    ['string', 'number', 'boolean'].includes(typeof value),
  );
  const { name, message, stack } = error;
  return { ...Object.fromEntries(simple), name, message, stack };
}
