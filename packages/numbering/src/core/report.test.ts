import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { resolveOptions } from './options.ts';
import { Item } from './outline.ts';
import { progressLine } from './progress.ts';
import { Report } from './report.ts';
import { Terminal } from './terminal.ts';

const passed = { status: 'passed', due: true } as const;
const settings = resolveOptions('test');

function setUp(isTTY = false, outlines = 1) {
  let text = '';
  const stream = { isTTY, columns: 60, write: (chunk: string) => Boolean((text += chunk)) };
  const original = stream.write;
  const terminal = new Terminal(stream, { write: () => true });
  const report = new Report({ terminal, outlines, rerun: () => 'again' });
  /** What a terminal would show. */
  const screen = () => text.split('\n').map((line) => line.split('\r\x1b[2K').at(-1)!);
  return { report, root: Item.root(settings), stream, original, text: () => text, screen };
}

beforeEach(() => {
  for (const name of ['NO_COLOR', 'FORCE_COLOR', 'CI', 'TERM']) vi.stubEnv(name, undefined);
});
afterEach(() => void vi.unstubAllEnvs());

describe('in a log', () => {
  it('prints plain lines, with the time of a slow test', () => {
    const { report, root, text } = setUp();
    const page = root.add('suite', 'Main page');
    report.plan(root, 4);
    report.test(page.add('test', 'shows the title'), passed);
    const search = page.add('suite', 'Search');
    report.test(search.add('test', 'finds a user'), {
      status: 'failed',
      due: true,
      duration: 1320,
    });
    expect(text()).toBe(`1 Main page
  ✓ 1.1 shows the title                  [1/4]
  1.2 Search
    ✗ 1.2.1 finds a user (1.3 s)         [2/4]
`);
  });

  it('lists failures by number, not as text', () => {
    const { report, root, text } = setUp();
    const tests = Array.from({ length: 10 }, () => root.add('test', 'same'));
    for (const index of [9, 1]) report.test(tests[index]!, { status: 'failed', due: true });
    report.end([]);
    expect(text().match(/^\d+ same/gm)).toEqual(['2 same', '10 same']);
  });

  it('counts a test once when it fails after it has passed', () => {
    const { report, root, text } = setUp();
    const test = root.add('test', 'calls done twice');
    report.plan(root, 1);
    report.test(test, passed);
    report.test(test, { status: 'failed', due: true });
    report.end([]);
    expect(text().match(/\[.*\]/g)).toEqual(['[1/1]']);
    expect(text()).toContain('0 passed, 1 failed in');
  });

  it('raises the total rather than pass it', () => {
    const { report, root, text } = setUp();
    report.plan(root, 1);
    for (const title of ['a', 'b']) report.test(root.add('test', title), passed);
    expect(text().match(/\[.*\]/g)).toEqual(['[1/1]', '[2/2]']);
  });

  it('keeps files that run side by side apart', () => {
    const { report, text } = setUp();
    const [a, b] = ['a', 'b'].map((title, index) => Item.root(settings, { index, title }));
    for (const file of [a!, b!, a!, b!]) report.test(file.add('test', 't'), passed);
    report.endOutline(b!);
    report.endOutline(a!);
    expect(text().match(/[\d.]+(?= \w)/g)).toEqual(['1', '1.1', '1.2', '2', '2.1', '2.2']);
  });

  it('lets no control character through', () => {
    const unit = fc.constantFrom(...'\x1b[2Jm\r\n\b\x07\x9b\u202e\0a');
    const check = (nasty: string) => {
      const { report, root, text } = setUp();
      const problem = { name: nasty, message: nasty, diff: nasty, stack: `  at ${nasty}:1:1` };
      const test = root.add('suite', nasty).add('test', nasty);
      report.test(test, { status: 'failed', due: true, note: nasty, problems: [problem] });
      expect(text().split('\n')).toHaveLength(3);
      report.failure(root, nasty, [{ message: 'outer', cause: problem }]);
      report.end([], [nasty]);
      expect(text()).not.toMatch(/(?!\n)[\p{Cc}\p{Cf}]/u);
    };
    fc.assert(fc.property(fc.string({ unit }), check), { seed: 1 });
  });
});

describe('on a terminal', () => {
  it('has colour', () => {
    const { report, root, text } = setUp(true);
    report.test(root.add('test', 'a'), passed);
    expect(text()).toContain('\x1b[32m✓');
  });

  it('keeps the progress line below what tests print, and takes it away at the end', () => {
    vi.stubEnv('NO_COLOR', '1');
    const { report, root, stream, original, screen } = setUp(true);
    report.plan(root, 2);
    report.test(root.add('test', 'a'), passed);
    stream.write('half a ');
    stream.write('line\n');
    expect(screen()).toEqual([
      expect.stringMatching(/^✓ 1 a +\[1\/2\]$/),
      'half a line',
      expect.stringMatching(/^█{10}░{10} 1\/2, about \d+ s left$/),
    ]);
    report.end([]);
    expect(screen().join()).not.toContain('█');
    expect(stream.write).toBe(original);
  });

  it('guesses the total while files are still unread', () => {
    const { report, root, text } = setUp(true, 3);
    report.plan(root, 2);
    expect(text()).toContain('0/~6');
  });

  it('estimates from the tests that ran', () => {
    const progress = { done: 10, ran: 5, total: 40, rough: false, failed: 1, elapsed: 50_000 };
    expect(progressLine(progress)).toBe('█████░░░░░░░░░░░░░░░ 10/40, 1 failed, about 5 min left');
  });
});
