import type { TestResult } from '../records.ts';

/** @param path the file, the suites and the test's own title */
export function identify(
  project: string,
  [file = '', ...titles]: string[],
): Omit<TestResult, 'status'> {
  const named = titles.filter(Boolean);
  return { id: JSON.stringify([project, file, ...named]), titles: named, group: file, project };
}
