import type { RunnerTask as Task, RunnerTestCase as Test } from 'vitest';

export function isToRun({ mode }: Test): boolean {
  return mode === 'run' || mode === 'queued';
}

/** From the file down to the task itself. */
export function lineage(task: Task): Task[] {
  return task === task.file ? [task] : [...lineage(task.suite ?? task.file), task];
}

export function testsIn(task: Task): Test[] {
  return task.type === 'test' ? [task] : task.tasks.flatMap(testsIn);
}

/** Without the file, unless it is the file. */
export function nameOf(task: Task): string {
  const tasks = lineage(task);
  return (tasks.length > 1 ? tasks.slice(1) : tasks).map(({ name }) => name).join(' > ');
}
