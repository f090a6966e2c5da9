const BAR_WIDTH = 20;

export interface Progress {
  done: number;
  total: number;
  /** Whether the total is a guess, because some files have yet to be read. */
  rough: boolean;
  /** Tests that were skipped on the way took no time, so they do not set the pace. */
  ran: number;
  failed: number;
  elapsed: number;
}

/** "█████░░░░░░░░░░░░░░░ 5/20, 1 failed, about 45 s left" */
export function progressLine({ done, total, rough, ran, failed, elapsed }: Progress): string {
  if (total === 0) return '';
  const bar = '█'.repeat(Math.floor((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH, '░');
  const facts = [`${done}/${rough ? '~' : ''}${total}`];
  if (failed > 0) facts.push(`${failed} failed`);
  if (ran > 0 && done < total) {
    const seconds = Math.ceil(((elapsed / ran) * (total - done)) / 1000);
    facts.push(`about ${seconds < 120 ? `${seconds} s` : `${Math.round(seconds / 60)} min`} left`);
  }
  return `${bar} ${facts.join(', ')}`;
}
