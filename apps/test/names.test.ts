import { attribute, locate, settled, trackWork, waitFor } from '@unflake/conditions';
import { announcedByChromium, launchPlaywright } from '@unflake/lib-testing/browsers';
import { expect, it, onTestFinished } from 'vitest';
import { onPlaywright } from '../src/drivers/playwright.ts';
import { journeys } from '../src/journeys/index.ts';
import { walk } from '../src/journeys/journey.ts';

const ROLES = `button link heading checkbox radio switch textbox searchbox combobox spinbutton tab
  menuitem option image navigation dialog cell columnheader`.split(/\s+/);

for (const journey of journeys) {
  it(
    `finds what is on the pages of ${journey.name} by Chromium's roles and names`,
    { timeout: 600_000 },
    async () => {
      const app = await journey.start();
      onTestFinished(() => app.stop());
      await journey.reset(app.url);
      const page = await launchPlaywright();
      onTestFinished(() => page.context().browser()!.close());
      await trackWork(page);

      const compared = new Set<string>();
      const missed: string[] = [];
      await walk(journey, onPlaywright(page, app.url), async (step) => {
        await waitFor(settled(page), { timeout: '1m' });
        for (const { id, role, name } of await announcedByChromium(page, ROLES)) {
          const element = `${role} "${name}"`;
          // A time such as "now" may have moved on since Chromium gave it.
          if (compared.has(element) || /\b(now|ago)\b/.test(name)) continue;
          compared.add(element);
          if (await attribute(locate(page, { role, name }), 'data-announced', id)()) continue;
          // Chromium calls an `<a>` with no `href` a link if it has a listener, which no script can see.
          const markup = await page
            .locator(`[data-announced="${id}"]:not(a:not([href], [role]))`)
            .evaluateAll((all) => all[0]?.outerHTML);
          // A notice may have gone by now.
          if (markup) missed.push(`${step.name}: ${element} for ${markup.slice(0, 400)}`);
        }
      });
      expect(missed).toEqual([]);
      expect(compared.size).toBeGreaterThan(20);
    },
  );
}
