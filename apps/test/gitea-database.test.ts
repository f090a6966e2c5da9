import { settled, trackWork, waitFor } from '@unflake/conditions';
import { database, type ExpectedChanges } from '@unflake/db-assert';
import { launchPlaywright } from '@unflake/lib-testing/browsers';
import { expect, it, onTestFinished } from 'vitest';
import { onPlaywright } from '../src/drivers/playwright.ts';
import { gitea } from '../src/journeys/gitea.ts';
import { takeStep } from '../src/journeys/journey.ts';
import { startGitea } from '../src/servers/gitea.ts';

const WRITING_STEPS = [
  'create a repository',
  'submit the issue',
  'comment on it',
  'close it',
  'star the repository',
];

/** The code at the end of a failure's message, run as it would be when pasted into a test. */
function pasted({ message }: Error): ExpectedChanges {
  const [, code] = message.split('expect them with:');
  expect(code, message).toBeDefined();
  return (0, eval)(`(${code})`) as ExpectedChanges;
}

it(
  "the expectation that db-assert suggests for Gitea's SQLite file passes on the next run",
  { timeout: 600_000 },
  async () => {
    const app = await startGitea();
    onTestFinished(() => app.stop());
    // Gitea makes some of its writes from queues, after it has answered.
    const db = database(`sqlite:${app.databaseFile}`, { timeout: '30s', stableFor: '3s' });
    onTestFinished(() => db.close());

    /** Walks the journey in a new browser, and lets `check` take each step that writes. */
    async function run(check: (name: string, take: () => Promise<void>) => Promise<unknown>) {
      await gitea.reset(app.url);
      const page = await launchPlaywright();
      onTestFinished(() => page.context().browser()!.close());
      await trackWork(page);
      const driver = onPlaywright(page, app.url);
      const settle = () => waitFor(settled(page), { timeout: '20s' });
      for (const step of gitea.steps) {
        const take = () => takeStep(step, driver, settle);
        await (WRITING_STEPS.includes(step.name) ? check(step.name, take) : take());
      }
    }

    const suggested: Record<string, ExpectedChanges> = {};
    await run(async (name, take) => {
      const failure = await db.expectChanges(take, {}).then(
        () => expect.unreachable(`"${name}" changed nothing.`),
        (error: Error) => error,
      );
      suggested[name] = pasted(failure);
    });
    expect(Object.keys(suggested)).toEqual(WRITING_STEPS);
    expect(suggested['submit the issue']).toMatchObject({
      issue: { inserted: [{ name: 'The mill jams' }] },
    });
    expect(suggested['close it']).toMatchObject({
      issue: { updated: [{ before: { is_closed: 0 }, after: { is_closed: 1 } }] },
    });

    // The second run has other keys and other times.
    await run((name, take) => db.expectChanges(take, suggested[name]!));
  },
);
