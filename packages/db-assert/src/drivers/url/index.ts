import { quote } from '@unflake/lib-text';
import { existsSync } from 'node:fs';
import type { Driver } from '../driver.ts';
import { parseAddress, withoutSecrets, type Address } from './address.ts';
import { installed, type Installed } from './installed.ts';
import { Keeper } from './keeper.ts';
import { OPENERS, type Opener } from './openers.ts';

/** Connects at the first read, through a driver that the user's project has installed. */
export function urlDriver(url: string): Driver {
  const { engine, location, secrets } = parseAddress(url);
  const { open, library } = chooseLibrary(engine);
  return new Keeper(async () => {
    if (engine === 'SQLite' && !existsSync(location)) {
      throw new Error(`There is no SQLite file ${quote(location, 400)}.`);
    }
    const exported = await library.load();
    try {
      return await open(exported as never, location);
    } catch (error) {
      throw withoutSecrets(error, secrets);
    }
  });
}

function chooseLibrary(engine: Address['engine']): { open: Opener; library: Installed } {
  const choices = Object.entries(OPENERS[engine]);
  const found = choices.flatMap(([name, open]) => {
    const library = installed(name);
    return library ? [{ open, library }] : [];
  });
  // When two copies of SQLite in one process open a file, closing one drops the other's locks.
  const loaded = engine === 'SQLite' ? found.find(({ library }) => library.isLoaded) : undefined;
  const chosen = loaded ?? found[0];
  if (chosen) return chosen;
  throw new TypeError(
    `A ${engine} URL needs a driver, and this project has none. Run: npm install --save-dev ${choices[0]![0]}`,
  );
}
