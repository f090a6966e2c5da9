import { expect, it } from 'vitest';
import { ancestorsOf, BACKGROUND, createJob, Jobs, UNKNOWN, type Job } from './jobs.ts';

it('keeps few rounds of a loop in memory, and knows when it began', () => {
  const jobs = new Jobs(() => 0);
  let job: Job = jobs.begin(createJob({ kind: 'timer' }, UNKNOWN, 7));
  for (let round = 1; round <= 100_000; round++) {
    jobs.end(job);
    job = jobs.begin(createJob({ kind: 'timer' }, job, 7 + round));
  }
  expect([job.depth, job.chainSince, jobs.open.size]).toEqual([100_000, 7, 1]);
  expect(ancestorsOf(job).length).toBeLessThanOrEqual(64);
});

it('counts no change for background work', () => {
  const jobs = new Jobs(() => 5);
  jobs.end(jobs.begin(createJob({ kind: 'request' }, BACKGROUND, 1)));
  expect(jobs.changes).toBe(0);
  jobs.end(jobs.begin(createJob({ kind: 'request' }, UNKNOWN, 1)));
  expect([jobs.changes, jobs.changedAt]).toEqual([2, 5]);
});
