export interface Outcome {
  seed: number;
  seconds: number;
  /** Empty if the run passed. */
  failures: string[];
}

/** The names under the numbered report's "Failures". A run that failed always yields one. */
export function failuresIn(output: string, exitCode: number | null): string[] {
  const section = output.split(/^Failures$/m)[1] ?? '';
  const names = [...section.matchAll(/^\d[\d.]* (.* › .*)$/gm)].map(([, name = '']) => name);
  if (names.length > 0) return names;
  const passed = exitCode === 0 && /^[1-9]\d* passed in /m.test(output);
  return passed ? [] : ['(outside any spec: see the log)'];
}

export function summarise(outcomes: Outcome[]): string {
  const failed = outcomes.filter(({ failures }) => failures.length > 0);
  const seeds = failed.length > 0 ? ` (seeds ${failed.map(({ seed }) => seed).join(', ')})` : '';
  const names = failed.flatMap(({ failures }) => failures);
  const time = median(outcomes.map(({ seconds }) => seconds)).toFixed(1);
  return [
    `${failed.length} of ${outcomes.length} runs failed${seeds}; median ${time} s`,
    ...[...new Set(names)].map(
      (name) => `  ${names.filter((other) => other === name).length}× ${name}`,
    ),
  ].join('\n');
}

function median(values: number[]): number {
  const sorted = [...values].sort((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? NaN) + (sorted[Math.ceil(middle)] ?? NaN)) / 2;
}
