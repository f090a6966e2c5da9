import { spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { expect, it, onTestFinished } from 'vitest';
import { Roll, type Member } from './roll.ts';
import { RunFolder } from './run-folder.ts';

type Named = Member<{ name: string }>;

const deadPid = spawnSync(process.execPath, ['--version']).pid;
const names = (folder: RunFolder<Named>) =>
  folder
    .entries()
    .map(({ name }) => name)
    .sort();

function open(user = `test-${randomUUID()}`, owner?: number) {
  const folder = RunFolder.open<Named>(user, owner);
  onTestFinished(() => folder.remove());
  return folder;
}

it('waits for processes that are running or not yet started', () => {
  const folder = open();
  const a = new Roll(folder, { name: 'a' });
  a.expect(3);
  expect(a.leave(names)).toBeUndefined();
  const [b, c] = [new Roll(folder, { name: 'b' }), new Roll(folder, { name: 'c' })];
  expect(c.leave(names)).toBeUndefined();
  expect(b.leave(names)).toEqual(['a', 'b', 'c']);
  expect(existsSync(folder.path)).toBe(false);
  expect(folder.close(names)).toBeUndefined();
});

it('does not wait for a process that was killed', () => {
  const folder = open();
  folder.put({ name: 'killed', pid: deadPid, ended: false });
  const last = new Roll(folder, { name: 'last' });
  last.expect(2);
  expect(last.leave(names)).toEqual(['killed', 'last']);
});

it('has no last process while the size is unknown', () => {
  expect(new Roll(open(), { name: 'a' }).leave(names)).toBeUndefined();
});

it('removes the folder of a killed run, and not that of a live one', () => {
  const user = `test-${randomUUID()}`;
  const [live, killed] = [open(user), open(user, deadPid)];
  expect(existsSync(killed.path)).toBe(true);
  open(user);
  expect([live, killed].map(({ path }) => existsSync(path))).toEqual([true, false]);
});
