import { join } from 'node:path';
import { digest, unlessGone, writeWhole, type RunFolder } from '@unflake/lib-runners';
import type { Stop } from '../../core/bail.ts';
import type { TestInfo } from './api.ts';

export interface PastAttempt {
  worker: number;
  /** Whether it began after a stop. */
  tooLate: boolean;
  /** Set if the attempt failed. These stops apply if no retry passes. */
  stops?: Stop[];
}

/** The attempts of each test. Every failure ends a worker, so they are kept in the run's folder. */
export class History {
  constructor(private readonly folder: RunFolder | undefined) {}

  before({ testId, retry }: TestInfo): PastAttempt[] {
    return retry === 0 ? [] : this.attemptsOf(testId);
  }

  record({ testId, workerIndex }: TestInfo, attempts: PastAttempt[]): void {
    this.write(`test-${digest(testId)}`, JSON.stringify(attempts));
    this.write(`worker-${workerIndex}`, testId);
  }

  /**
   * A test that did not fail is run again only as part of a serial group, for the sake of a later
   * test that ended the same worker. If it now fails for good, those later tests get no retry.
   * @returns the stops that their failures raise
   */
  stopsOfTestsBehind({ testId }: TestInfo, earlier: readonly PastAttempt[]): Stop[] {
    return earlier.flatMap(({ worker, stops }) => {
      const last = stops ? undefined : this.folder?.read(`worker-${worker}`);
      return last === undefined || last === testId ? [] : finalStops(this.attemptsOf(last));
    });
  }

  private attemptsOf(testId: string): PastAttempt[] {
    return JSON.parse(this.folder?.read(`test-${digest(testId)}`) ?? '[]') as PastAttempt[];
  }

  private write(note: string, text: string): void {
    const { folder } = this;
    if (folder) unlessGone(() => writeWhole(join(folder.path, note), text));
  }
}

/** Playwright calls a test flaky, and not failed, if any one of its attempts did not fail. */
export function finalStops(attempts: readonly PastAttempt[]): Stop[] {
  return attempts.every(({ stops }) => stops) ? (attempts[attempts.length - 1]?.stops ?? []) : [];
}
