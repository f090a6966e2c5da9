import { useDriver } from '../contract/harness.ts';
import { contract } from '../contract/index.ts';

contract(useDriver('playwright in Firefox'));
