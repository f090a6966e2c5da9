// Protractor searches with one command and we read with the next, and a document may load between them.
import type { RawReply, Script } from '../driver.ts';
import { ofDocument } from '../of-document.ts';
import { commandsOf, type WebDriver, type WebElement } from '../webdriver/selenium.ts';
import { runScript } from '../webdriver/session.ts';

export const HALF_PARSED = 'the page is still loading';

const UNPROVEN = 'unproven';

/** Wraps a script so that it runs only if the document was already parsed before Protractor searched it. */
function inKnownDocument(source: string): string {
  return `function (request, elements, done) {
    if (document.__unflakeParsed) return (${source})(request, elements, done);
    if (${ofDocument('readyState')} !== 'loading') Object.defineProperty(document, '__unflakeParsed', { value: true });
    done('${UNPROVEN}');
  }`;
}

export async function runOnFound(
  driver: WebDriver,
  script: Script,
  search: () => Promise<WebElement[]>,
): Promise<RawReply> {
  const guarded = { ...script, source: inKnownDocument(script.source) };
  // The first round may meet a new document, and the second round another that has just replaced it.
  for (let round = 0; round < 3; round++) {
    const reply = await runScript(commandsOf(driver), guarded, await search());
    if (reply.json !== UNPROVEN) return reply;
  }
  throw new Error(HALF_PARSED);
}
