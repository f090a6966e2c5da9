import assert from 'node:assert';
import { execFileSync } from 'node:child_process';
import { expect } from '@unflake/expect-lite';
import { expect as chai } from 'chai';
import { deepEqual } from 'fast-equals';
import { mediansInTurn, report } from '../report.ts';

const ROUNDS = 15;
const SAMPLE_MS = 60;

/** Microseconds of processor time per call, which other processes disturb less than the clock. */
function sampler(work: (index: number) => unknown): () => number {
  let calls = 1;
  const sample = (): number => {
    const before = process.cpuUsage();
    for (let index = 0; index < calls; index++) work(index);
    const { user, system } = process.cpuUsage(before);
    return user + system;
  };
  while (sample() < SAMPLE_MS * 1000) calls *= 2;
  return () => sample() / calls;
}

// Through JSON, so that the two sides share no objects, as with a response and a literal.
function records(count: number): object[] {
  const rows = Array.from({ length: count }, (_, id) => ({
    id,
    name: `User ${id}`,
    email: `user${id}@example.com`,
    active: id % 2 === 0,
    roles: ['reader', `team-${id % 7}`],
    address: { city: `City ${id % 13}`, zip: 10_000 + id },
  }));
  return JSON.parse(JSON.stringify(rows)) as object[];
}

/** Milliseconds for the import alone, in a new process whose module loader is already warm. */
function importTime(name: string): () => number {
  // Not `performance`: Node loads that on first use, and a library that uses it should pay for it.
  const script = `
    await import(${JSON.stringify(import.meta.resolve('./empty.mjs'))});
    const start = process.hrtime.bigint();
    await import(${JSON.stringify(import.meta.resolve(name))});
    const elapsed = Number(process.hrtime.bigint() - start) / 1e6;
    console.log(elapsed);`;
  return () => Number(execFileSync(process.execPath, ['--input-type=module', '-e', script]));
}

const left = Array.from({ length: 1024 }, (_, index) => index);
const right = [...left];
const simple = await mediansInTurn(ROUNDS, {
  ours: sampler((index) => expect(left[index % 1024]).to.be(right[index % 1024])),
  chai: sampler((index) => chai(left[index % 1024]).to.equal(right[index % 1024])),
});

const actual = records(100);
const expected = records(100);
const deep = await mediansInTurn(ROUNDS, {
  ours: sampler(() => expect(actual).to.beEqual(expected)),
  node: sampler(() => assert.deepStrictEqual(actual, expected)),
  chai: sampler(() => chai(actual).to.deep.equal(expected)),
  fastEquals: sampler(() => assert.ok(deepEqual(actual, expected))),
});

const reversed = [...expected].reverse();
const members = await mediansInTurn(ROUNDS, {
  ours: sampler(() => expect(actual).to.haveMembers(reversed)),
  chai: sampler(() => chai(actual).to.have.deep.members(reversed)),
});

const load = await mediansInTurn(ROUNDS, {
  ours: importTime('@unflake/expect-lite'),
  chai: importTime('chai'),
});

const equality = { work: 'Deep equality of 100 records', unit: 'µs', ours: deep.ours };
report([
  {
    work: 'A simple assertion',
    unit: 'µs',
    ours: simple.ours,
    peerName: 'Chai',
    peer: simple.chai,
    atMost: 0.1,
  },
  { ...equality, peerName: 'assert.deepStrictEqual', peer: deep.node, atMost: 0.6 },
  { ...equality, peerName: 'Chai', peer: deep.chai, atMost: 0.25 },
  { ...equality, peerName: 'fast-equals', peer: deep.fastEquals, atMost: 3 },
  {
    work: '100 records in another order',
    unit: 'µs',
    ours: members.ours,
    peerName: 'Chai',
    peer: members.chai,
  },
  { work: 'Import', unit: 'ms', ours: load.ours, peerName: 'Chai', peer: load.chai, atMost: 1 },
]);
