import { normalise } from '../normalise.ts';
import { listed, matcherOf } from '../pattern.ts';
import type { Choice } from '../protocol.ts';
import { label, lineage } from '../tree.ts';
import { announceChange } from './fields.ts';

/** The options to pick. A string says why they cannot be picked yet. */
export function optionsFor(
  list: HTMLSelectElement,
  choices: Choice[],
): HTMLOptionElement[] | string {
  if (!list.multiple && choices.length !== 1) {
    throw new Error(`${label(list)} is not a multiple list, so it takes exactly one choice`);
  }
  const options = [...list.options].filter(isOffered);
  const picked: HTMLOptionElement[] = [];
  for (const choice of choices) {
    const nameOf = (option: HTMLOptionElement): string =>
      'text' in choice ? normalise(option.label) : option.value;
    const matches = matcherOf('text' in choice ? choice.text : choice.value);
    const found = options.filter((option) => matches(nameOf(option)));
    const option = found.find((one) => !one.matches(':disabled'));
    if (option) picked.push(option);
    else if (found[0]) return `the option ${listed([nameOf(found[0])])} is disabled`;
    else if ([...list.options].some((one) => matches(nameOf(one)))) return 'that option is hidden';
    else if (options.length === 0) return 'it has no options';
    else
      return `no such option among ${'text' in choice ? '' : 'the values '}${listed(options.map(nameOf), 20)}`;
  }
  return picked;
}

/** Whether a person would find it in the list. */
function isOffered(option: HTMLOptionElement): boolean {
  const list = option.closest('select')!;
  const path = lineage(option);
  const isRemoved = (part: Element): boolean =>
    part.hasAttribute('hidden') || getComputedStyle(part).display === 'none';
  if (path.slice(0, path.indexOf(list)).some(isRemoved)) return false;
  // The visibility of the `<select>` is left out, since a restyled one may be invisible as a whole.
  return (
    [option, list].map((part) => getComputedStyle(part).visibility).join() !== 'hidden,visible'
  );
}

/** As with a person's choice, the page hears nothing when nothing changes. */
export function pick(list: HTMLSelectElement, options: HTMLOptionElement[]): void {
  list.focus();
  const all = [...list.options];
  if (all.every((option) => option.selected === options.includes(option))) return;
  if (list.multiple) for (const option of all) option.selected = options.includes(option);
  else list.selectedIndex = options[0]!.index;
  announceChange(list);
}
