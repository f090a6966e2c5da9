/* global browser, describe, it */
describe('the app', () => {
  it('takes the journey', async () => {
    const { onProtractor } = await import('../src/drivers/protractor.ts');
    const { chosenJourney } = await import('./chosen-journey.ts');
    await browser.waitForAngularEnabled(false);
    await browser.driver.manage().window().setSize(1280, 900);
    await chosenJourney(onProtractor(browser, browser.baseUrl));
  });
});
