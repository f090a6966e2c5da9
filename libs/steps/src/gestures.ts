// Some input takes several calls. A wait between them would turn a short press into a long one, let
// a shortcut such as "g i" expire, or send a debounced search for each letter.
import type { Step } from './step.ts';

const TYPES = /^(press|type|pressSequentially|keys|addValue|sendKeysTo\w+)$/;
// WebDriver's keys such as Enter are characters of a private range, which this leaves out.
const CHARACTER = /^\P{C}$/u;

const RELEASES: Record<string, string | undefined> = {
  down: 'up',
  mouseButtonDown: 'mouseButtonUp',
};

/** The text among a call's arguments. A selector comes before it. */
export function keysIn(args: unknown[]): string | undefined {
  const texts = args.filter((arg) => typeof arg === 'string' || Array.isArray(arg));
  return texts.length > 0 ? [texts[texts.length - 1]].flat().join('') : undefined;
}

const typesOneCharacter = ({ name, keys = '' }: Step): boolean =>
  TYPES.test(name) && CHARACTER.test(keys);

export function continuesGesture(previous: Step | undefined, step: Step): boolean {
  if (previous?.page !== step.page || previous.target !== step.target) return false;
  return (
    RELEASES[previous.name] === step.name ||
    (typesOneCharacter(previous) && typesOneCharacter(step))
  );
}
