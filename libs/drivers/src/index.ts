export {
  hasMethods,
  type Aim,
  type Alert,
  type Finder,
  type Grip,
  type Input,
  type Lifetime,
  type Modifier,
  type Press,
  type RawReply,
  type Refusal,
  type Selector,
  type Session,
} from './driver.ts';
export { KEY_CODES } from './key-codes.ts';
export { recordChains, type ArrayFinder, type SingleFinder } from './protractor/chains.ts';
export {
  finderNames,
  finderOf,
  isHandle,
  trackingOf,
  sessionOf,
  type Browser,
} from './recognise.ts';
export { sharedMap } from './shared-map.ts';
export { stateOf, type Wired } from './webdriver/wire.ts';
