import { createQueue, mapSeries } from '@unflake/promise-chain';
import async from 'async';
import fastq from 'fastq';
import pLimit from 'p-limit';
import pMap from 'p-map';
import PQueue from 'p-queue';
import { mediansInTurn, report } from '../report.ts';
import { atTenTimesTheSize } from './growth.ts';

const TASKS = 200_000;
const ROUNDS = 7;

const items = Array.from({ length: TASKS }, (_, index) => index);
let calls = 0;
// async.mapSeries awaits a function only if it is declared `async`.
// eslint-disable-next-line @typescript-eslint/require-await
const task = async (): Promise<number> => ++calls;

/** Microseconds for each task. */
function timed(runAll: () => Promise<unknown>): () => Promise<number> {
  return async () => {
    globalThis.gc?.();
    calls = 0;
    const start = performance.now();
    await runAll();
    const elapsed = performance.now() - start;
    if (calls !== TASKS) throw new Error(`Only ${calls} of ${TASKS} tasks ran.`);
    return (elapsed * 1000) / TASKS;
  };
}

/** Adds every task at once and waits for every result. */
function queued(create: () => () => Promise<unknown>): () => Promise<number> {
  return timed(() => Promise.all(items.map(create())));
}

const queues = await mediansInTurn(ROUNDS, {
  ours: queued(() => {
    const queue = createQueue();
    return () => queue.add(task);
  }),
  fastq: queued(() => {
    const queue = fastq.promise(task, 1);
    return () => queue.push(undefined);
  }),
  'p-limit': queued(() => {
    const limit = pLimit(1);
    return () => limit(task);
  }),
  'p-queue': queued(() => {
    const queue = new PQueue({ concurrency: 1 });
    return () => queue.add(task);
  }),
  'bare .then chain': queued(() => {
    let tail: Promise<unknown> = Promise.resolve();
    return () => (tail = tail.then(task));
  }),
});

const maps = await mediansInTurn(ROUNDS, {
  ours: timed(() => mapSeries(items, task)),
  'async.mapSeries': timed(() => async.mapSeries(items, task)),
  'p-map': timed(() => pMap(items, task, { concurrency: 1 })),
  'for … await loop': timed(async () => {
    const visit: (item: number) => Promise<number> = task;
    const results: number[] = [];
    for (const item of items) results.push(await visit(item));
    return results;
  }),
});

function compare<Peer extends string>(
  work: string,
  medians: Record<NoInfer<Peer> | 'ours', number>,
  targets: Record<Peer, number | undefined>,
): Parameters<typeof report>[0] {
  return (Object.keys(targets) as Peer[]).map((peerName) => ({
    work,
    unit: 'µs',
    ours: medians.ours,
    peerName,
    peer: medians[peerName],
    atMost: targets[peerName],
  }));
}

report([
  ...compare('Queue, one task', queues, {
    fastq: 1,
    'p-limit': 1,
    'p-queue': 1,
    'bare .then chain': undefined,
  }),
  ...compare('`mapSeries`, one item', maps, {
    'async.mapSeries': 1,
    'p-map': 1,
    'for … await loop': 1.2,
  }),
  ...(await atTenTimesTheSize()),
]);
