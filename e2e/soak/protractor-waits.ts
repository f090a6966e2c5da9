// The helpers that a careful Protractor user writes, from browser.wait and ExpectedConditions.
import {
  $,
  browser,
  by,
  error,
  ExpectedConditions as EC,
  type ElementArrayFinder,
  type ElementFinder,
} from 'protractor';

/** The same as the default of waitFor. */
const TIMEOUT = 5000;

export async function wait(condition: unknown, timeout = TIMEOUT): Promise<void> {
  await browser.wait(condition as () => unknown, timeout);
}

/** False after a timeout. */
export async function becomes(condition: unknown, timeout: number): Promise<boolean> {
  try {
    await wait(condition, timeout);
    return true;
  } catch (thrown) {
    if (thrown instanceof error.TimeoutError) return false;
    throw thrown;
  }
}

/** Waits until the check has held for `duration` without a break. */
export function waitUntilStable(
  check: () => PromiseLike<boolean>,
  duration: number,
): Promise<void> {
  let since: number | undefined;
  return wait(async () => {
    since = (await check()) ? (since ?? Date.now()) : undefined;
    return since !== undefined && Date.now() - since >= duration;
  });
}

export async function clickWhenReady(target: ElementFinder): Promise<void> {
  await wait(EC.elementToBeClickable(target));
  await target.click();
}

export function textsOf(list: ElementArrayFinder): Promise<string[]> {
  return Promise.resolve(list.getText() as PromiseLike<unknown> as PromiseLike<string[]>);
}

export async function select(list: ElementFinder, label: string): Promise<void> {
  const option = list.element(by.css(`option[label="${label}"]`));
  await wait(EC.presenceOf(option));
  await option.click();
}

export async function fillInUser(): Promise<void> {
  await $('#name').sendKeys('Ines Moreau');
  await $('#email').sendKeys('ines@example.com');
  await select($('#team'), 'Design');
}
