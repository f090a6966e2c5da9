/** The oldest version of each runner that the tests run on. */
const OLDEST = {
  Cucumber: '9',
  Jasmine: '2.8',
  Jest: '29',
  Mocha: '8',
  'Playwright Test': '1.46',
  Vitest: '3',
};

/**
 * On an older runner we would do nothing, or the wrong thing, in silence.
 * @param version missing if the runner is too old to tell
 */
export function requireVersion(
  user: string,
  runner: keyof typeof OLDEST,
  version: string | undefined,
  oldest: string = OLDEST[runner],
): void {
  if (version && version.localeCompare(oldest, 'en', { numeric: true }) >= 0) return;
  throw new Error(
    `${user} needs ${runner} ${oldest} or later, but got ${version || 'an older version'}.`,
  );
}
