export interface Clickable {
  hover(options: { timeout: number }): Promise<void>;
  isEnabled(options: { timeout: number }): Promise<boolean>;
  click(options: { timeout: number; noWaitAfter: boolean }): Promise<void>;
  selectOption(option: { index: number }, options: { timeout: number }): Promise<unknown>;
}

/** From an option to its list. */
export const OWN_SELECT = 'xpath=ancestor::select';

const CHECK_TIMEOUT = 1000;
const CLICK_TIMEOUT = 30_000;

/**
 * Resolves with why Playwright refused, if it certainly sent no click.
 * @param optionIndex picks that option of a `<select>`, as a click on it does on WebDriver
 */
export async function click(element: Clickable, optionIndex?: number): Promise<string | undefined> {
  let isClicking = false;
  try {
    // These make Playwright's own checks, and can time out harmlessly. The click's timeout must
    // leave room for the page's handlers.
    await element.hover({ timeout: CHECK_TIMEOUT });
    if (!(await element.isEnabled({ timeout: CHECK_TIMEOUT }))) return 'it was disabled';
    isClicking = true;
    await (optionIndex === undefined
      ? element.click({ timeout: CLICK_TIMEOUT, noWaitAfter: true })
      : element.selectOption({ index: optionIndex }, { timeout: CLICK_TIMEOUT }));
    return undefined;
  } catch (error) {
    const { name, message } = error as Error;
    if (/not attached to the DOM/.test(message)) return 'it was replaced';
    if (name !== 'TimeoutError' || isClicking) throw error;
    const cover = /(<[^>]{1,200}>).* intercepts pointer events/.exec(message)?.[1];
    return cover ? `it was covered by ${cover}` : 'it was not ready';
  }
}
