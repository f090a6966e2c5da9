import { browser } from 'protractor';

export async function switchToOtherTab(current: string): Promise<void> {
  const [other] = await tabsExcept(current);
  if (!other) throw new Error('There is no other tab.');
  await browser.switchTo().window(other);
}

export async function closeOtherTabs(keep: string): Promise<void> {
  for (const tab of await tabsExcept(keep)) {
    await browser.switchTo().window(tab);
    await browser.close();
  }
  await browser.switchTo().window(keep);
}

// WebDriver lists tabs in no promised order.
async function tabsExcept(tab: string): Promise<string[]> {
  return (await browser.getAllWindowHandles()).filter((handle) => handle !== tab);
}
