import { run } from '@unflake/lib-testing';
import { join } from 'node:path';
import { expect, test } from 'vitest';

test("every method takes its turn in Protractor's control flow, and fails its own spec", async () => {
  const config = join(import.meta.dirname, 'fixtures/protractor.conf.cjs');
  const { exitCode, output } = await run('npx', ['protractor', config]);
  expect(output.match(/(?<=^> ).*/gm)).toMatchInlineSnapshot(`
    [
      "takes its turn after earlier commands, and before later ones: passed",
      "gives its result to Jasmine's expect: passed",
      "works with await, also inside an action: passed",
      "wrong: expectCountChange: Failed: The database did not change as expected within 0 ms. Nothing that is watched changed.",
      "wrong: expectChanges: Failed: The database did not change as expected within 0 ms.",
      "wrong: expectNoChanges: Failed: Expected no changes, but the database changed.",
      "wrong: expectRow: Failed: Expected 1 matching row in users, but found 0 after 0 ms.",
      "wrong: expectNoRow: Failed: Expected no matching row in users, but found 1 after 0 ms.",
      "wrong: expectCount: Failed: Expected 1 row in users, but found 0 after 0 ms.",
      "wrong: bad input: Failed: The count must be a whole number of at least 0, but got -1.",
      "wrong: a command of the action: Failed: No button.",
    ]
  `);
  expect(exitCode).toBe(1);
});
