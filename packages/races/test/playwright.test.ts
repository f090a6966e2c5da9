import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { launchPlaywright } from '@unflake/lib-testing/browsers';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { briefly, useFixture } from './races.ts';

const { folder, search, shell } = useFixture('playwright');
const html = join(folder, 'races.html');
let found: Awaited<ReturnType<typeof search>>;

beforeAll(async () => {
  found = await search(['--html', html, '--', 'playwright', 'test'], { GITHUB_ACTIONS: 'true' });
}, 400_000);

describe('unflake-races on Playwright Test', () => {
  it('names the lines that race, and no sound test', () => {
    expect(briefly(found.report), found.output).toEqual([
      "flaky: expect(await page.locator('#out').textContent()).toBe('Saved');",
      "flaky: await new Form(page).submit('/lazy', 1200);",
      "flaky: expect(page.url()).toContain('done');",
      "flaky: await page.fill('#field', 'Ada');",
      "early: await expect(page.locator('#out')).toHaveText('Liked');",
      "flaky: expect(await page.textContent('#out')).toEqual('Saved');",
      "flaky: expect(await page.innerText('#out')).toEqual('Saved');",
      "flaky: { await page.waitForTimeout(1200); expect(await page.innerHTML('#out')).toBe('Saved'); }",
      "flaky: await expect(page.locator('#out')).toHaveText('Saved', { timeout: 900 });",
    ]);
    expect(found.exitCode).toBe(1);
  });

  it('follows a call into a page object', () => {
    expect(found.report.races[1]).toMatchObject({
      file: 'shop.spec.ts',
      line: 11,
      via: { file: 'form.ts', line: 9 },
    });
  });

  it('lists apart what a comment accepts, and what fails plainly', () => {
    const { accepted, failing, unstable, unconfirmed } = found.report;

    expect(accepted).toMatchObject([{ test: 'sees no error yet', kind: 'early' }]);
    expect(failing).toMatchObject([{ test: 'is broken' }]);
    expect([...unstable, ...unconfirmed]).toEqual([]);
  });

  it('explains a race, and says what to write', () => {
    expect(found.output).toMatch(/^unflake-races runs your suite several times/);
    expect(found.output).toMatch(
      /This reads once, while GET \/api\/0\S* is pending\. The click on line 5 started it/,
    );
    expect(found.output).toContain(
      'It fails whenever that request outlasts the 1.2 s sleep on line 6.',
    );
    expect(found.output).toContain('This waits for only 900 ms, while GET /api/0');
    expect(found.output).toContain('outlasts the 2.6 s sleep on line 13.');
    expect(found.output).toContain(
      "Write: await expect(page.locator('#out')).toHaveText('Saved');",
    );
    expect(found.output).toMatch(/^::error file=\S*shop\.spec\.ts,line=7,title=flaky%3A reads/m);
  });

  it('shows no secret of a URL', () => {
    expect(found.output + JSON.stringify(found.report) + readFileSync(html, 'utf8')).not.toContain(
      's3cret',
    );
  });

  it('writes a page in which titles stay text', async () => {
    const page = await launchPlaywright();
    onTestFinished(() => page.context().browser()!.close());
    await page.goto(`file://${html}`);

    expect(await page.locator('h2').first().innerText()).toContain('reads <b>once</b> & "sleeps"');
    expect(await page.locator('.timeline').count()).toBe(9);
    expect(await page.locator('.timeline .racing').first().isVisible()).toBe(true);
  });

  it.each([
    [0, 'fails when the page comes last'],
    [4, 'no longer holds once the page has finished'],
  ])('gives a command that reproduces finding %i', async (index, verdict) => {
    const { exitCode, output } = await shell(
      found.report.races[index]!.reproduce.replace(/^npx /, ''),
    );

    expect(output).toContain(verdict);
    expect(exitCode).toBe(1);
  });
});
