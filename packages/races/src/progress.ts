import { formatDuration, now } from '@unflake/lib-time';

/** On a terminal, one line counts the tests as they end. Anywhere else, a line is written for each run. */
export async function showProgress<T>(
  title: string,
  total: number | undefined,
  run: (onCount: (ended: number) => void) => Promise<T>,
): Promise<T> {
  const { stderr } = process;
  const start = now();
  const rewrite = (text: string): void =>
    void stderr.write(stderr.isTTY ? `\r\u001b[K${text}` : '');
  rewrite(title);
  try {
    return await run((ended) =>
      rewrite(`${title} (${ended}${total && ended <= total ? ` of ${total}` : ''} done)`),
    );
  } finally {
    rewrite('');
    stderr.write(`${title}, ${formatDuration(now() - start)}\n`);
  }
}
