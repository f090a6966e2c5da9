import { describe, expect, it } from 'vitest';
import { withWrappers } from './runners.ts';

const ran = (output: string) => [...output.matchAll(/^\W*ran:(\w+)\./gm)].map((m) => m[1]).sort();

function expectAll(output: string, texts: string[]) {
  expect(texts.filter((text) => !output.includes(text))).toEqual([]);
}

describe.each([
  ['jasmine2', 'globals.cjs'],
  ['jasmine', 'globals.cjs'],
  ['mocha', 'globals.cjs'],
  ['jest', 'globals.cjs'],
  ['vitest', 'vitest.mjs'],
  ['node', 'node.mjs'],
] as const)('the wrappers on %s', (name, file) => {
  const start = (UNFLAKE_ONLY?: string) => withWrappers[name]([file], { UNFLAKE_ONLY });

  it('put the number in the title', async () => {
    const { output, exitCode } = await start();
    expectAll(output, [
      ' 1.1.1 opens',
      ' 1.2 is skipped',
      ' 1.3.2 saves',
      ' 1.4 closes',
      ' 2.1 exports',
    ]);
    expect(ran(output)).toEqual(['closes', 'exports', 'lists', 'opens', 'saves']);
    expect(exitCode).toBe(0);
  });

  it('run by number', async () => {
    const { output, exitCode } = await start('1.3.2,1.2,2');
    expect(ran(output)).toEqual(['exports', 'saves']);
    expectAll(output, [' 1.3.2 saves', ' 2.1 exports']);
    expect(exitCode).toBe(0);
  });

  it('fail on a number that matches nothing', async () => {
    const { output, exitCode } = await start('7');
    expect(output).toContain('UNFLAKE_ONLY asks for 7,');
    expect(exitCode).toBe(1);
  });
});

describe('variants', () => {
  const TABLES = [
    '✓ 1.1 row 0 doubles 1',
    '✓ 2.2 row 1 doubles 2',
    '✓ 4 follows 3',
    '✓ 5 mixed',
    '7 is to do',
    '8 skips 1',

    '✓ 9.1 fails on purpose',
  ];
  const flat = (output: string) => output.replace(/(?<=✓ ).* > /g, '');

  it.each(['jasmine2', 'jasmine'] as const)('work on %s', async (name) => {
    const { output } = await withWrappers[name](['jasmine-variants.cjs']);
    expectAll(output, [
      'passed 3.1 has this and done',
      'failed 3.2 times out',
      'passed 4 is focused',
    ]);
    expect(output).toMatch(/(excluded|disabled) 2 is not focused/);
    if (name === 'jasmine') expect(output).toContain('within 7ms');
  });

  it('work on Mocha', async () => {
    const { output } = await withWrappers.mocha(['mocha-variants.cjs']);
    expectAll(output, ['✔ 3.1 has this and done', 'Timeout of 7ms', '1 passing', '1 failing']);
  });

  it('work on Jest', async () => {
    const { output } = await withWrappers.jest(['jest-variants']);
    expectAll(output, [...TABLES, '✓ 10 has done', 'timeout of 7 ms', '1 failed, 1 skipped']);
  });

  it('work on Vitest', async () => {
    const { output } = await withWrappers.vitest(['vitest-variants']);
    expectAll(flat(output), [...TABLES, '✓ 10.1 has fixtures', 'timed out in 7ms']);
  });

  it('work on node:test', async () => {
    const { output } = await withWrappers.node(['node-variants.mjs']);
    expectAll(output, ['✔ 1.1 in first', '✔ 2.1 in second', '✔ 3 untitled', '4 has options']);
  });

  it.each(['jest', 'vitest'] as const)('let one row of a table run on %s', async (name) => {
    const run = await withWrappers[name]([`${name}-variants`], { UNFLAKE_ONLY: '2.2,4' });
    const passed = flat(run.output).match(/✓ [\d.]+/g);
    expect(passed?.sort()).toEqual(['✓ 2.2', '✓ 4']);
    expect(run.exitCode).toBe(0);
  });
});

it('counts on across the files of one process', async () => {
  const { output } = await withWrappers.mocha(['globals.cjs', 'second-file.cjs']);
  expectAll(output, ['✔ 3 goes on counting', '✔ #20 has its own range']);
});

it('leaves the choice of tests to a reporter, whose numbers may differ', async () => {
  const args = ['-R', '@unflake/numbering/mocha', 'plain.cjs', 'globals.cjs'];
  const { output, exitCode } = await withWrappers.mocha(args, { UNFLAKE_ONLY: '3' });
  expect(ran(output)).toEqual(['exports']);
  expect(exitCode).toBe(0);
});

it("refuses Mocha's parallel mode", async () => {
  const run = await withWrappers.mocha(['globals.cjs', '--parallel', '--jobs=2']);
  expect(run.output).toContain('Run without --parallel');
  expect(run.exitCode).toBe(1);
});

it('fails on a number that matches nothing under mocha --exit', async () => {
  const run = await withWrappers.mocha(['globals.cjs', '--exit'], { UNFLAKE_ONLY: '7' });
  expect(run.exitCode).toBe(1);
});
