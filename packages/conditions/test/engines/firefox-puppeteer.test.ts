import { useDriver } from '../contract/harness.ts';
import { contract } from '../contract/index.ts';

contract(useDriver('puppeteer in Firefox'));
