import { createRequire } from 'node:module';
import { useDriver } from '../contract/harness.ts';
import { contract } from '../contract/index.ts';
import { webDriverContract } from '../contract/webdriver.ts';

const { By } = createRequire(import.meta.url)('selenium-webdriver');
const h = useDriver('selenium');

contract(h);
webDriverContract(h, By, (script) => h.browser.manage().setTimeouts({ script }));
