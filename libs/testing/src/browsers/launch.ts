import { createRequire } from 'node:module';
import type { Page } from 'playwright-core';
import type { ProtractorBrowser } from 'protractor';
import { chromedriverPath, chromiumArgs, chromiumPath } from '../chromium.ts';
import { freePort } from '../free-port.ts';
import { startService, type Service } from './service.ts';

const require = createRequire(import.meta.url);

/** The installed types describe selenium-webdriver 3, which version 4 matches in what we use. */
export type WebDriver = import('protractor').WebDriver;

export async function startChromedriver(): Promise<Service & { address: string }> {
  const port = await freePort();
  const service = await startService(
    chromedriverPath(),
    [`--port=${port}`],
    /started successfully/,
  );
  return { ...service, address: `http://127.0.0.1:${port}` };
}

function chromeOptions(): object {
  return { binary: chromiumPath(), args: [...chromiumArgs(), '--window-size=1280,900'] };
}

/** Protractor as a library, set up as its runner would, with the control flow off. */
export async function launchProtractor(address: string): Promise<ProtractorBrowser> {
  const { Builder, ProtractorBrowser, promise } =
    require('protractor') as typeof import('protractor');
  (promise as { USE_PROMISE_MANAGER?: boolean }).USE_PROMISE_MANAGER = false;
  const capabilities = { browserName: 'chrome', 'goog:chromeOptions': chromeOptions() };
  const driver = new Builder().usingServer(address).withCapabilities(capabilities).build();
  await driver.manage().timeouts().setScriptTimeout(11_000);
  const browser = new ProtractorBrowser(driver, '', 'body');
  const { Plugins } =
    require('protractor/built/plugins') as typeof import('protractor/built/plugins');
  browser.plugins_ = new Plugins({});
  await browser.waitForAngularEnabled(false);
  return browser;
}

export async function launchSelenium(address: string): Promise<WebDriver> {
  const { Builder } = require('selenium-webdriver') as typeof import('protractor');
  const capabilities = { browserName: 'chrome', 'goog:chromeOptions': chromeOptions() };
  return await new Builder().usingServer(address).withCapabilities(capabilities).build();
}

export async function launchPlaywright(): Promise<Page> {
  const { chromium } = await import('playwright-core');
  const browser = await chromium.launch({ executablePath: chromiumPath(), args: chromiumArgs() });
  const context = await browser.newContext({ viewport: { width: 1280, height: 800 } });
  return context.newPage();
}

export async function launchPuppeteer(): Promise<import('puppeteer-core').Page> {
  const { launch } = await import('puppeteer-core');
  const browser = await launch({
    executablePath: chromiumPath(),
    args: chromiumArgs(),
    defaultViewport: { width: 1280, height: 800 },
  });
  return (await browser.pages())[0]!;
}

/** Given a driver's address, WebdriverIO downloads nothing. */
export function webdriverIOOptions(address: string): {
  hostname: string;
  port: number;
  logLevel: 'silent';
  capabilities: WebdriverIO.Capabilities;
} {
  const { hostname, port } = new URL(address);
  const capabilities = { browserName: 'chrome', 'goog:chromeOptions': chromeOptions() };
  return { hostname, port: Number(port), logLevel: 'silent', capabilities };
}

export async function launchWebdriverIO(address: string): Promise<WebdriverIO.Browser> {
  const { remote } = await import('webdriverio');
  return remote(webdriverIOOptions(address));
}
