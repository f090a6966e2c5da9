import { join } from 'node:path';
import { otherNode } from '@unflake/lib-testing';
import { beforeAll, describe, expect, it } from 'vitest';
import { declarationsOf, ENTRY_POINTS, LIBRARIES, PACKAGES } from '../checkout.ts';
import { exportsOf } from '../exports.ts';
import { useJobs } from '../jobs.ts';
import { expectToCompile, OLD_COMPILERS } from '../old-compilers.ts';
import { packAll, succeed, useFolder } from '../user-folder.ts';

// The lists come from the built declarations, so a new export is covered at once.
const folder = useFolder();
const expectJobDone = useJobs();

beforeAll(async () => {
  const files = Object.values(await packAll(folder)).map((file) => `./${file}`);
  await succeed(folder, 'npm', ['install', ...files]);
});

it.each(OLD_COMPILERS)('compiles on TypeScript %s with @types/node %s', (typescript, nodeTypes) =>
  expectToCompile(folder, '@unflake/', { typescript, nodeTypes }),
);

it('compiles on the oldest TypeScript with no @types/node', () => {
  const [typescript, nodeTypes] = OLD_COMPILERS[0]!;
  return expectToCompile(folder, '@unflake/', { typescript, nodeTypes, withNodeTypes: false });
});

it.each(['require', 'import'])('answers on Node 14 as on ours, by %s', async (way) => {
  const script = join(import.meta.dirname, '../fixtures/every-export.cjs');
  const answersOn = async (node: string) => {
    const output = await succeed(folder, node, [script, way, ...ENTRY_POINTS]);
    return JSON.parse(/^Answers: (.*)/m.exec(output)![1]!);
  };
  const answers = await answersOn(await otherNode(14));
  expect(answers).toEqual(await answersOn(process.execPath));
  exportsOf(LIBRARIES.map(declarationsOf)).forEach(({ values }, index) => {
    expect(Object.keys(answers[LIBRARIES[index]!]).sort()).toEqual(values);
  });
});

describe.each([14, 16, 24])('on Node %i', (version) => {
  let node: string;
  beforeAll(async () => void (node = await otherNode(version)), 600_000);

  it.each(PACKAGES)('%s does its job', (name) => expectJobDone(node, folder, name, '@unflake/'));
});
