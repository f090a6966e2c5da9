import { normalise } from '../normalise.ts';
import { drawnChildren, drawnParent, isElement, isText, remember } from '../tree.ts';
import { rangeOf, withholds, type Visibility } from './visibility.ts';

/**
 * - `shown`: what is on the screen.
 * - `written`: the same, without `text-transform`.
 * - `content`: hidden parts too.
 * - `label`: the content, without what is inside a control.
 */
type Kind = 'shown' | 'written' | 'content' | 'label';

const NEVER_TEXT = /^(textarea|script|style|noscript|title|desc|metadata)$/;
const SVG_TEXT = /^(text|tspan|textPath|a|foreignObject)$/;
const WORD_PART = /[\p{L}\p{N}\p{M}_'’]$/u;

const isInline = ({ display }: CSSStyleDeclaration): boolean =>
  /^(inline|contents|ruby)/.test(display);

/** Reads the texts of elements. It caches them, so it is valid only until the page changes. */
export class TextReader {
  private readonly known = new Map<Element, string>();
  private readonly isForTheEye: boolean;

  /** @param standIn gives the text of those elements that have one in place of their own */
  constructor(
    private readonly visibility: Visibility,
    private readonly kind: Kind,
    private readonly standIn?: (element: Element) => string | undefined,
  ) {
    this.isForTheEye = kind === 'shown' || kind === 'written';
  }

  of(element: Element): string {
    return normalise(this.collect(element));
  }

  private collect(element: Element): string {
    return remember(this.known, element, () => {
      const { localName } = element;
      if (this.isForTheEye && !this.visibility.isDrawn(element)) return this.topLayerIn(element);
      const standIn = this.standIn?.(element);
      if (standIn !== undefined) return ` ${standIn} `;
      if (NEVER_TEXT.test(localName) || (localName === 'select' && this.kind === 'label'))
        return '';
      if (localName === 'br') return ' ';
      if (this.isForTheEye && isDropDown(element)) {
        const [choice] = element.selectedOptions;
        return choice && this.visibility.shows(element)
          ? ` ${this.styled(choice.label, element)} `
          : '';
      }
      let text = '';
      for (const child of drawnChildren(element)) {
        if (isElement(child)) text += this.collect(child);
        else if (isText(child)) text += this.ofNode(child, element);
      }
      // WebKit calls an option inline.
      const isOnItsOwn = localName === 'text' || localName === 'option';
      return isInline(this.visibility.style(element)) && !isOnItsOwn ? text : ` ${text} `;
    });
  }

  /** A modal dialog shows through a transparent parent. */
  private topLayerIn(element: Element): string {
    if (!this.visibility.isLaidOut(element)) return '';
    const layers = [...element.querySelectorAll('dialog, [popover]')];
    const shown = layers.find((layer) => this.visibility.isDrawn(layer));
    return shown ? this.collect(shown) : '';
  }

  private ofNode(node: Text, parent: Element): string {
    const { data } = node;
    if (!this.isForTheEye) return data;
    const style = this.visibility.style(parent);
    if (!this.visibility.shows(parent, node) || withholds(parent, style, node)) return '';
    // A space of size 0 is how inline blocks are set side by side, and still parts two words.
    if (style.fontSize === '0px') return /^\s+$/.test(data) ? ' ' : '';
    if (parent.localName === 'object' && rangeOf(node).getClientRects().length === 0) return '';
    if ('ownerSVGElement' in parent && !SVG_TEXT.test(parent.localName)) return '';
    return this.styled(data, parent, node);
  }

  /** The text as `text-transform` shows it. */
  styled(text: string, parent: Element, node?: Text): string {
    if (this.kind !== 'shown') return text;
    const { textTransform } = this.visibility.style(parent);
    if (textTransform === 'uppercase') return text.toUpperCase();
    if (textTransform === 'lowercase') return text.toLowerCase();
    if (textTransform !== 'capitalize') return text;
    const continuesWord = node !== undefined && WORD_PART.test(this.textBefore(node));
    return text.replace(/[\p{L}\p{N}][\p{L}\p{N}\p{M}_'’]*/gu, (word, at: number) =>
      at === 0 && continuesWord ? word : word.replace(/^./u, (first) => first.toUpperCase()),
    );
  }

  /** The nearest text before this node on its line. */
  private textBefore(node: Element | Text): string {
    for (let before = node.previousSibling; before; before = before.previousSibling) {
      if (isElement(before)) {
        const { display } = this.visibility.style(before);
        if (display === 'none') continue;
        if (!/^(inline|contents)$/.test(display) || before.localName === 'br') return '';
      }
      if (before.nodeType !== 8 && before.textContent) return before.textContent;
    }
    const parent = drawnParent(node);
    const isOnSameLine =
      parent && /^(inline|contents)$/.test(this.visibility.style(parent).display);
    return isOnSameLine ? this.textBefore(parent) : '';
  }
}

export function isDropDown(element: Element): element is HTMLSelectElement {
  const { localName, multiple, size } = element as HTMLSelectElement;
  return localName === 'select' && !multiple && size <= 1;
}
