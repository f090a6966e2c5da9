// The journeys as ordinary suites with no wait written in them, under a real runner.
import { describe, expect, it } from 'vitest';
import { journeys } from '../src/journeys/index.ts';
import { RUNNERS, runSuite } from '../suites/runners.ts';
import { useApp } from './use-app.ts';

describe.each(journeys)('$name', { timeout: 600_000 }, (journey) => {
  const servers = useApp(journey);
  const env = () => ({ JOURNEY: journey.name, APP: servers.app.url });

  it.each(Object.entries(RUNNERS))(
    'passes with steady on %s through the slow proxy',
    async (_, command) => {
      const { exitCode, output } = await runSuite(command, servers.proxy.url, env());

      expect(exitCode, output).toBe(0);
      expect(output).toContain('@unflake/steady waited for the page');
    },
  );
});
