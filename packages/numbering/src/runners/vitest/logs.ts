import type { ConsoleLog, Vitest } from './api.ts';

/** Vitest leaves it to the reporter to print what tests log, and to obey the config in that. */
export class Logs {
  private readonly held = new Map<string | undefined, ConsoleLog[]>();

  constructor(private readonly vitest: Vitest) {}

  add(log: ConsoleLog): void {
    const { silent } = this.vitest.config;
    if (silent === 'passed-only')
      this.held.set(log.taskId, [...(this.held.get(log.taskId) ?? []), log]);
    else if (!silent) this.print(log);
  }

  taskEnded(id: string, hasFailed: boolean): void {
    if (hasFailed) for (const log of this.held.get(id) ?? []) this.print(log);
    this.held.delete(id);
  }

  private print({ type, content, taskId = '' }: ConsoleLog): void {
    const { config, state } = this.vitest;
    const task = state.idMap.get(taskId);
    const allowed = config.onConsoleLog?.(content, type, task && state.getReportedEntity(task));
    if (allowed !== false) process[type].write(content);
  }
}
