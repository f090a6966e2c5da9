import {
  chain,
  createQueue,
  eachSeries,
  mapSeries,
  reduceSeries,
  retry,
  withTimeout,
  type Chain,
} from '@unflake/promise-chain';
import { mediansInTurn, type Comparison } from '../report.ts';

const ROUNDS = 3;

type Work = () => Promise<void>;

interface Call {
  name: string;
  usualSize: number;
  /** Has the package call `work` once for each item. */
  run: (items: number[], work: Work) => Promise<unknown>;
}

const calls: Call[] = [
  { name: '`eachSeries`, one item', usualSize: 200_000, run: eachSeries },
  { name: '`mapSeries`, one item', usualSize: 200_000, run: mapSeries },
  {
    name: '`reduceSeries`, one item',
    usualSize: 200_000,
    run: (items, work) => reduceSeries(items, work, undefined as void),
  },
  {
    name: 'Queue, one task',
    usualSize: 200_000,
    run(items, work) {
      const queue = createQueue();
      items.forEach(() => void queue.add(work));
      return queue.drain();
    },
  },
  {
    name: '`chain`, one step',
    usualSize: 5000,
    run: (items, work) =>
      items.reduce((steps) => steps.step('work', work), chain() as Chain<unknown, unknown>).run(),
  },
  {
    name: '`withTimeout`, one of many at once',
    usualSize: 5000,
    run: (items, work) => Promise.all(items.map(() => withTimeout(work, '1h'))),
  },
  {
    // Each pause between attempts is a timer of a millisecond, so the size is small.
    name: '`retry`, one attempt',
    usualSize: 200,
    run: ({ length: attempts }, work) =>
      retry(
        async ({ attempt }) => {
          await work();
          if (attempt < attempts) throw new Error('Not yet.');
        },
        { attempts },
      ),
  },
];

/** Microseconds for each item. */
async function timePerItem({ name, run }: Call, size: number): Promise<number> {
  const items = Array.from({ length: size }, (_, index) => index);
  let done = 0;
  globalThis.gc?.();
  const start = performance.now();
  await run(items, () => Promise.resolve(void done++));
  const elapsed = performance.now() - start;
  if (done !== size) throw new Error(`${name}: only ${done} of ${size} ran.`);
  return (elapsed * 1000) / size;
}

/** Compares each call with itself. A linear call has a ratio near 1, and a quadratic one near 10. */
export async function atTenTimesTheSize(): Promise<Comparison[]> {
  const comparisons: Comparison[] = [];
  for (const call of calls) {
    const { name, usualSize } = call;
    const { usual, large } = await mediansInTurn(ROUNDS, {
      usual: () => timePerItem(call, usualSize),
      large: () => timePerItem(call, usualSize * 10),
    });
    comparisons.push({
      work: `${name}, of ${(usualSize * 10).toLocaleString('en')}`,
      unit: 'µs',
      ours: large,
      peerName: `itself, of ${usualSize.toLocaleString('en')}`,
      peer: usual,
      atMost: 2,
    });
  }
  return comparisons;
}
