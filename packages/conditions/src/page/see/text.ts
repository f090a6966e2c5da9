import { normalise } from '../normalise.ts';
import { drawnChildren, isElement } from '../tree.ts';
import { withholds, type Visibility } from './visibility.ts';

// Their children are fallback or initial content, not what is on the screen.
const REPLACED = /^(textarea|iframe|canvas|video|audio|object|noscript|title|desc|style|script)$/;

export function visibleText(element: Element, visibility: Visibility): string {
  return normalise(collect(element, visibility));
}

function collect(element: Element, visibility: Visibility): string {
  if (!visibility.isDrawn(element) || REPLACED.test(element.localName)) return '';
  if (element.localName === 'br') return ' ';
  const style = visibility.style(element);
  let text = '';
  for (const child of drawnChildren(element)) {
    if (isElement(child)) {
      text += collect(child, visibility);
    } else if (
      child.nodeType === 3 &&
      visibility.showsContent(element) &&
      !withholds(element, style, child)
    ) {
      text += transform((child as Text).data, style.textTransform);
    }
  }
  return /^(inline|contents|ruby)/.test(style.display) ? text : ` ${text} `;
}

function transform(text: string, textTransform: string): string {
  if (textTransform === 'uppercase') return text.toUpperCase();
  if (textTransform === 'lowercase') return text.toLowerCase();
  if (textTransform !== 'capitalize') return text;
  return text.replace(/[\p{L}\p{N}][\p{L}\p{N}\p{M}_'’]*/gu, (word) =>
    word.replace(/^./u, (first) => first.toUpperCase()),
  );
}
