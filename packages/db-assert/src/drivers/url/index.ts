import { quote } from '@unflake/lib-text';
import { existsSync } from 'node:fs';
import { bareDriver } from '../bare.ts';
import type { Driver } from '../driver.ts';
import { parseAddress, withoutSecrets, type Address } from './address.ts';
import { installed, type Installed } from './installed.ts';
import { Keeper, type Kept } from './keeper.ts';
import { OPENERS } from './openers.ts';
import { openInHelper, SQLITE_LIBRARIES } from './sqlite-helper.ts';

/** Connects at the first read, through a driver that the user's project has installed. */
export function urlDriver(url: string): Driver {
  const address = parseAddress(url);
  const { engine } = address;
  const keeper = new Keeper(
    engine === 'SQLite' ? fileOpener(address) : serverOpener(address, engine),
  );
  return {
    withChannel: keeper.withChannel,
    close: () => keeper.close(),
    naming: () => ({ schema: address.schema }),
  };
}

function fileOpener({ engine, location }: Address): () => Promise<Kept> {
  const [name, { path }] = chooseLibrary(engine, SQLITE_LIBRARIES);
  return async () => {
    if (!existsSync(location)) throw new Error(`There is no SQLite file ${quote(location, 400)}.`);
    return openInHelper(name, path, location);
  };
}

function serverOpener(
  { location, secrets }: Address,
  engine: keyof typeof OPENERS,
): () => Promise<Kept> {
  const [name, library] = chooseLibrary(engine, Object.keys(OPENERS[engine]));
  return async () => {
    const exported = await library.load();
    try {
      const opened = await OPENERS[engine][name]!(exported as never, location);
      return { ...opened, withChannel: bareDriver(opened.connection)!.withChannel };
    } catch (error) {
      throw withoutSecrets(error, secrets);
    }
  };
}

function chooseLibrary(engine: Address['engine'], names: readonly string[]): [string, Installed] {
  for (const name of names) {
    const library = installed(name);
    if (library) return [name, library];
  }
  throw new TypeError(
    `A ${engine} URL needs a driver, and this project has none. Run: npm install --save-dev ${names[0]}`,
  );
}
