import { expect, it } from 'vitest';
import { runSetup } from './run-setup.ts';

it('passes the database specs on MariaDB', async () => {
  const { output, exitCode } = await runSetup('mariadb');

  expect(output).toContain('The app stores its data in mariadb.');
  expect(output).toMatch(/^3 passed in /m);
  expect(exitCode).toBe(0);
});
