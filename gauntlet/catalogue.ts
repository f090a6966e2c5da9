import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Scenario, Way } from './scenario.ts';

export interface Entry {
  name: string;
  scenario: Scenario;
  source: string;
}

const FOLDER = join(import.meta.dirname, 'scenarios');

export const SCENARIO_NAMES = readdirSync(FOLDER).map((file) => basename(file, '.ts'));

export async function loadScenario(name: string): Promise<Entry> {
  const path = join(FOLDER, `${name}.ts`);
  const { scenario } = (await import(pathToFileURL(path).href)) as { scenario: Scenario };
  return { name, scenario, source: readFileSync(path, 'utf8') };
}

/** The lines in the body of a test, as Prettier lays it out. */
export function linesOf({ name, source }: Entry, way: Way): number {
  const [, body] = new RegExp(`^  async ${way}\\(.*\\n([^]*?)\\n  },`, 'm').exec(source) ?? [];
  if (!body) throw new Error(`The scenario ${name} has no method "async ${way}".`);
  return body.split('\n').length;
}
