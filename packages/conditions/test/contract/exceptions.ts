// Every test of the contract that cannot apply to a driver or an engine. No other is skipped.
import { beforeEach } from 'vitest';
import type { DriverName } from './launch.ts';

/** Where, a part of the test's full name, and why. */
const EXCEPTIONS: [where: RegExp, test: string, reason: string][] = [
  [/Firefox|WebKit/, ' by HTML', "the driver's own drag never leads to a drop event either"],
  [
    /WebKit/,
    'its own Map, Set and Promise',
    "WebKit's driver runs every script with the page's Promise",
  ],
  [/WebKit/, 'clicks with other buttons', "WebKit's driver releases every button as the left one"],
  [
    /WebKit/,
    'into a frame that the page around it covers',
    "WebKit's driver does not see what covers a frame, and no script can from another origin",
  ],
  [
    /WebKit/,
    'while an image is loading',
    "WebKit's driver never answers a `get` during which another command came",
  ],
  [/WebKit/, 'trackWork > ', "WebKit's driver cannot run a script before the page's own"],
  [
    /WebKit/,
    'settled > ',
    'it gets its tracker only at the first look, which webkit.test.ts covers',
  ],
];

export function whyNot(driver: DriverName, test: string): string | undefined {
  return EXCEPTIONS.find(([where, part]) => where.test(driver) && test.includes(part))?.[2];
}

export function skipWhatCannotApply(driver: DriverName) {
  beforeEach(({ task, skip }) => {
    const reason = whyNot(driver, task.fullName);
    if (reason) skip(reason);
  });
}
