import { hasMethods, type Driver, type Finder } from '../driver.ts';
import { pendingFinder, queryFinder } from './finder.ts';
import { isPending, isQuery } from './queries.ts';
import { wdioSession, type WdioBrowser } from './session.ts';

export const webdriverio: Driver = {
  browserNames: "WebdriverIO's browser (of a multiremote, one instance)",
  session: (candidate) =>
    !isPending(candidate) &&
    hasMethods<WdioBrowser>(candidate, 'newWindow', 'getWindowHandles') &&
    !candidate.isMultiremote
      ? wdioSession(candidate)
      : undefined,
  finderNames: "WebdriverIO's $ or $$",
  finder(candidate): Finder | undefined {
    if (isPending(candidate)) return pendingFinder(candidate);
    return isQuery(candidate) ? queryFinder(candidate) : undefined;
  },
  // A list is no handle, because its length does say whether anything was found.
  isHandle: (candidate) => isQuery(candidate) && !Array.isArray(candidate),
};
