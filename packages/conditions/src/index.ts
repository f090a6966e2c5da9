export type { Browser } from '@unflake/lib-drivers';
export type { Duration } from '@unflake/lib-time';
export { click } from './actions/click.ts';
export { dragTo } from './actions/drag-to.ts';
export { fill } from './actions/fill.ts';
export { hover } from './actions/hover.ts';
export { press } from './actions/press.ts';
export { selectOption } from './actions/select-option.ts';
export { setChecked } from './actions/set-checked.ts';
export { trackWork } from './actions/track-work.ts';
export { upload, type UploadFile } from './actions/upload.ts';
export type { Condition } from './checks/condition.ts';
export { setDefaults } from './checks/defaults.ts';
export { allOf, anyOf, condition, firstOf, not } from './conditions/combine.ts';
export type { ExpectedText } from './conditions/expected.ts';
export { alertOpen, pageIdle, tabCount, title, url } from './conditions/pages.ts';
export { absent, count, presenceOfAll, replaced } from './conditions/presence.ts';
export { rows } from './conditions/rows.ts';
export { settled } from './conditions/settled.ts';
export {
  clickable,
  editable,
  enabled,
  focused,
  hidden,
  selected,
  visible,
} from './conditions/states.ts';
export { anyText, text, texts } from './conditions/text.ts';
export { attribute, hasClass, property, value } from './conditions/values.ts';
export { readAttribute, readTable, readText, readTexts, readValue } from './readers/readers.ts';
export { locate, type Located } from './targets/locate.ts';
export { containing } from './targets/patterns.ts';
export type { Target } from './targets/target.ts';
export { consistently } from './waits/consistently.ts';
export { holds } from './waits/holds.ts';
export type { WaitOptions } from './waits/options.ts';
export { waitForChange } from './waits/wait-for-change.ts';
export { eventually, waitFor } from './waits/wait-for.ts';
export { pendingWork, type PendingWork } from './readers/pending-work.ts';
