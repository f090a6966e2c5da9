import { quote } from '@unflake/lib-text';
import { peek, whyNotShown } from '../checks/hints.ts';
import { normalise } from '../page/normalise.ts';
import type { Elements } from '../targets/elements.ts';
import { isContaining } from '../targets/patterns.ts';

/** The likely slip behind a text that does not match what is `shown`. */
export async function whyNoText(
  elements: Elements,
  shown: string[],
  { expected, matches }: { expected: unknown; matches: (text: string) => boolean },
): Promise<string | undefined> {
  if (shown.length === 0) return whyNotShown(elements);
  const near = nearMiss(shown, expected);
  if (near) return near;
  if (shown.every((text) => text === '')) {
    const values = await peek(elements, { read: 'value' });
    const isField = values?.some((value) => typeof value !== 'string');
    if (isField)
      return 'It is a field, which has a value and no text: use value(target, expected).';
  }
  const content = await peek(elements, { read: 'content' });
  const hasIt = (text: string): boolean =>
    matches(text) || (typeof expected === 'string' && text.includes(normalise(expected)));
  if (expected === '' || !content?.some(hasIt)) return undefined;
  const reason = await peek(elements, { read: 'whyHidden' });
  return `The text is there, but hidden${reason ? `: ${reason}` : ', or has hidden text in it'}.`;
}

function nearMiss(shown: string[], expected: unknown): string | undefined {
  const isPart = isContaining(expected);
  const wanted = isPart ? expected.containing : expected;
  if (typeof wanted !== 'string' || normalise(wanted) === '') return undefined;
  const words = normalise(wanted);
  const [lower, lowerWords] = [shown.map((text) => text.toLowerCase()), words.toLowerCase()];
  if (lower.some((text) => (isPart ? text.includes(lowerWords) : text === lowerWords))) {
    return 'The text differs only in case, which may be the work of text-transform.';
  }
  if (shown.some((text) => text.includes(words)))
    return `That is only a part of the text: use containing(${quote(words)}).`;
  return undefined;
}
