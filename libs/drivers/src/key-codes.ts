/** The DOM's key names that every driver can press, each with WebDriver's code for it. */
export const KEY_CODES: ReadonlyMap<string, number> = new Map([
  ['Backspace', 0xe003],
  ['Tab', 0xe004],
  // The next code is the number pad's.
  ['Enter', 0xe006],
  ['Shift', 0xe008],
  ['Control', 0xe009],
  ['Alt', 0xe00a],
  ['Pause', 0xe00b],
  ['Escape', 0xe00c],
  ['PageUp', 0xe00e],
  ['PageDown', 0xe00f],
  ['End', 0xe010],
  ['Home', 0xe011],
  ['ArrowLeft', 0xe012],
  ['ArrowUp', 0xe013],
  ['ArrowRight', 0xe014],
  ['ArrowDown', 0xe015],
  ['Insert', 0xe016],
  ['Delete', 0xe017],
  ['Meta', 0xe03d],
  ...Array.from({ length: 12 }, (_, index): [string, number] => [`F${index + 1}`, 0xe031 + index]),
]);
