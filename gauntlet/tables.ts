import { median } from '@unflake/lib-testing';
import { contendersOf, per100, type Results, type Tally } from './results.ts';

const time = (milliseconds: number): string =>
  Number.isNaN(milliseconds) ? 'no pass' : `${Math.round(milliseconds)} ms`;

function table(headers: string[], rows: (string | number)[][]): string {
  const lines = [headers, headers.map(() => '---'), ...rows];
  return lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function cell({ falseFailures, falsePasses, times, lines }: Tally): string {
  return `${falseFailures} + ${falsePasses}, ${time(median(times))}, ${lines}`;
}

/** Markdown: each scenario, and then the sums. */
export function tablesOf(results: Results): string {
  const { condition, rounds, firstSeed, timeout, loads } = results;
  const contenders = contendersOf(results);
  const scenarios = [...new Set(results.tallies.map(({ scenario }) => scenario))];
  return [
    `\n# ${condition}: seeds ${firstSeed} to ${firstSeed + rounds - 1}, timeout ${timeout} ms, load average ${Math.min(...loads)} to ${Math.max(...loads)}`,
    'Each cell has false failures + false passes, the median correct pass, and the lines of code.',
    table(
      ['Scenario', ...contenders.map(({ title }) => title)],
      scenarios.map((name, index) => [name, ...contenders.map((c) => cell(c.tallies[index]!))]),
    ),
    table(
      ['Tests', 'Runs', 'False failures per 100', 'False passes per 100', 'Median pass', 'Lines'],
      contenders.map(({ title, runs, falseFailures, falsePasses, medianTime, lines }) => [
        title,
        `${runs} + ${runs}`,
        per100(falseFailures, runs),
        per100(falsePasses, runs),
        time(medianTime),
        lines,
      ]),
    ),
  ].join('\n\n');
}
