import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isAlive } from '@unflake/lib-runners';
import { describe, expect, it } from 'vitest';
import { BIN, useFixture } from './races.ts';

const { folder, shell } = useFixture('playwright');

describe('the command', () => {
  it.each([
    ['-- node -e "console.log(42)"', /started neither Protractor nor Playwright Test[^]*42/],
    ['-- no-such-program', /could not be started/],
    ['', /Give the command that runs your suite/],
    ['--jsn a -- playwright test', /There is no option "--jsn"/],
    ['--only a -- playwright test', /give both --only and --page/],
    ['--json /dev/null/a -- playwright test', /The report cannot be written/],
  ])('refuses "%s" with exit code 2', async (args, message) => {
    const { exitCode, output } = await shell(`unflake-races ${args}`);

    expect(output).toMatch(message);
    expect(exitCode).toBe(2);
  });

  it('ends a command that ignores Ctrl-C, and leaves no file', async () => {
    const [temporary, pidFile] = [join(folder, 'tmp'), join(folder, 'pid')];
    mkdirSync(temporary);
    const stubborn = `process.on('SIGINT', () => {}); setInterval(() => {}, 1000);
      fs.writeFileSync(process.argv[1] + '~', String(process.pid)); fs.renameSync(process.argv[1] + '~', process.argv[1]);`;
    const child = spawn(process.execPath, [BIN, '--', process.execPath, '-e', stubborn, pidFile], {
      env: { ...process.env, TMPDIR: temporary },
    });
    await expect.poll(() => existsSync(pidFile), { timeout: 60_000 }).toBe(true);
    expect(readdirSync(temporary)).not.toEqual([]);
    child.kill('SIGINT');

    expect((await once(child, 'exit'))[0]).toBe(130);
    expect(isAlive(Number(readFileSync(pidFile, 'utf8')))).toBe(false);
    expect(readdirSync(temporary)).toEqual([]);
  });
});
