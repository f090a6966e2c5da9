export {
  hasMethods,
  type Aim,
  type Alert,
  type Finder,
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
  preloadOf,
  sessionOf,
  type Browser,
} from './recognise.ts';
