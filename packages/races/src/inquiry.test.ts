import { describe, expect, it } from 'vitest';
import { inquire, type Trial } from './inquiry.ts';
import type { Outcome, StepRecord } from './records.ts';

const request = { kind: 'request', what: 'GET /a', age: 0, key: 'a' } as const;

const steps = (['action', 'action', 'action', 'read'] as const).map((kind, index): StepRecord => ({
  ...{ id: `${index + 1}`, kind, name: kind, start: 0, end: 0, lookedAt: 0 },
  place: { file: 'a.js', line: index + 1 },
  pending: [request],
}));

const outcomeOf = (passes: boolean): Outcome => ({
  ...{ id: 'a', titles: ['a'], group: 'a.js', steps },
  status: passes ? 'passed' : 'failed',
  error: passes ? undefined : { message: '', frames: [{ file: 'a.js', line: 4, name: '' }] },
});

/** @param passes is given each trial, and how many runs came before it */
function verdictOf(passes: (trial: Trial, run: number) => boolean) {
  const inquiry = inquire(outcomeOf(passes({ page: 'plain', withGroup: true }, 0)), () => false);
  for (let run = 1, next = inquiry.next(); ; run++) {
    if (next.done) return next.value;
    next = inquiry.next(outcomeOf(passes(next.value, run)));
  }
}

const racesAt = (line: number) => (trial: Trial) =>
  trial.page !== 'last' || Number(trial.settleAt) <= line;

describe('inquire', () => {
  it.each([1, 2, 3, 4])(
    'names line %i if that is the last at which waiting saves the test',
    (line) => {
      expect(verdictOf(racesAt(line))).toMatchObject({
        race: { kind: 'flaky', step: { place: { line } } },
      });
    },
  );

  it('runs a test with its group if it depends on that', () => {
    expect(
      verdictOf((trial, run) => (run < 2 || !!trial.withGroup) && racesAt(2)(trial)),
    ).toMatchObject({
      race: { step: { id: '2' }, trial: { withGroup: true } },
    });
  });

  it.each<[string, (trial: Trial, run: number) => boolean, string]>([
    ['always passes', () => true, 'sound'],
    ['always fails', () => false, 'failing'],
    ['fails the first time', (_, run) => run > 0, 'unstable'],
    ['fails every other time', (_, run) => run % 2 === 0, 'unstable'],
    ['passes only the first time', (_, run) => run === 0, 'unstable'],
    ['fails only the second time', (_, run) => run !== 1, 'unconfirmed'],
  ])('reports no race for a test that %s', (_, passes, is) => {
    expect(verdictOf(passes).is).toBe(is);
  });
});
