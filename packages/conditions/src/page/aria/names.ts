// Accessible names, by the W3C's rules and, where those leave room, as Chromium has them.
import { normalise } from '../normalise.ts';
import { TextReader } from '../see/text.ts';
import { withholds, type Visibility } from '../see/visibility.ts';
import { descendants, drawnChildren, isElement, isText } from '../tree.ts';
import type { Exposure } from './exposure.ts';
import { GeneratedContent, type Pseudo } from './generated.ts';
import { referenced, type Labels } from './labels.ts';
import { isPresentational, roleOf } from './roles.ts';

const NAMED_BY_CONTENT =
  /^(button|cell|checkbox|columnheader|gridcell|heading|link|menuitem\w*|option|radio|row|rowheader|switch|tab|term|tooltip|treeitem|doc-(backlink|biblioref|glossref|noteref))$/;
// What is inside these is no part of the name of an element around them, as with a tree's subtree.
const KEEPS_CONTENT =
  /^(alert|alertdialog|application|article|banner|blockquote|combobox|complementary|contentinfo|dialog|document|feed|figure|form|grid|group|img|listbox|log|main|marquee|menu|menubar|navigation|note|progressbar|radiogroup|search|separator|status|table|tablist|tabpanel|timer|toolbar|tree|treegrid)$/;
const RANGE = /^(slider|spinbutton|scrollbar|progressbar|meter)$/;
const STANDS_APART =
  /^(button|checkbox|combobox|listbox|menuitem\w*|radio|searchbox|slider|spinbutton|switch|tab|textbox)$/;
const NO_TEXT = /^(script|style|noscript|template|title|desc|metadata)$/;
// Icon fonts use Unicode's private characters, which nobody can write in a test.
const ICON_GLYPHS = /\p{Co}/gu;
const CAPTIONS: Record<string, string | undefined> = {
  fieldset: 'legend',
  figure: 'figcaption',
  table: 'caption',
};
const BUTTON_DEFAULTS: Record<string, string | undefined> = {
  submit: 'Submit',
  reset: 'Reset',
  button: '',
};

/** The state of computing one name. */
interface Walk {
  root: Element;
  visited: Set<Element>;
  /** Whether we are inside an element that `aria-labelledby` names. That attribute is followed only once. */
  isReferenced: boolean;
  /** A label that is itself hidden counts with all that is in it. */
  includesHidden: boolean;
  /** Computes the name as other tools do: with no `text-transform`, nothing left out, and fewer spaces. */
  isAsWritten: boolean;
  /** Notes that `isAsWritten` would give another name. */
  onDifference(): void;
}

const isBlank = (text: string): boolean => !/\S/.test(text);
const apart = (text: string): string => ` ${text} `;

/** Computes names at one moment of the page. */
export class Names {
  private readonly generated: GeneratedContent;
  private readonly shown: TextReader;

  constructor(
    private readonly visibility: Visibility,
    private readonly exposure: Exposure,
    private readonly labels: Labels,
  ) {
    this.generated = new GeneratedContent(visibility);
    this.shown = new TextReader(visibility, 'shown');
  }

  /** The browser's name for it, then the name as it stands in the markup, then each without icons. */
  of(element: Element): string[] {
    let differs = false;
    const compute = (isAsWritten: boolean): string =>
      normalise(
        this.textOf(element, {
          root: element,
          visited: new Set(),
          isReferenced: false,
          includesHidden: this.exposure.isHidden(element),
          isAsWritten,
          onDifference: () => (differs = true),
        }),
      );
    const names = [compute(false)];
    if (differs) names.push(compute(true));
    const withIcons = names.filter((name) => name.search(ICON_GLYPHS) >= 0);
    return [...names, ...withIcons.map((name) => normalise(name.replace(ICON_GLYPHS, ' ')))];
  }

  private textOf(element: Element, walk: Walk): string {
    const { localName } = element;
    const isRoot = element === walk.root;
    const isRepeat = walk.visited.has(element);
    if ((isRepeat && !(isRoot && walk.isReferenced)) || NO_TEXT.test(localName)) return '';
    walk.visited.add(element);
    if (!walk.includesHidden && this.exposure.isHidden(element)) {
      if (this.exposure.isRemoved(element)) return '';
      return this.spaced(element, this.contentOf(element, walk, false), walk);
    }
    if (localName === 'slot') return this.spaced(element, this.contentOf(element, walk), walk);
    if (localName === 'br') return ' ';
    if (!isRoot && !walk.includesHidden && (localName === 'rt' || element.hasAttribute('inert'))) {
      walk.onDifference();
      if (!walk.isAsWritten) return '';
    }

    const role = roleOf(element) ?? '';
    const value = isRoot ? undefined : this.valueOf(element, role, walk);
    if (value !== undefined && !isBlank(value)) return apart(value);
    const given = this.givenName(element, role, walk);
    if (given !== undefined) return this.spaced(element, given, walk, !isRoot);

    const takesContent =
      isRoot && !walk.isReferenced
        ? NAMED_BY_CONTENT.test(role) || localName === 'summary'
        : value === undefined && this.givesContent(element, role, walk);
    const content = takesContent ? this.contentOf(element, walk) : '';
    const fallback = isBlank(content) ? this.fallbackOf(element, role, walk) : '';
    if (fallback) return this.spaced(element, fallback, walk, !isRoot);
    return STANDS_APART.test(role) ? apart(content) : this.spaced(element, content, walk);
  }

  /** @param isStandIn whether the text comes from an attribute, and not from the content */
  private spaced(element: Element, text: string, walk: Walk, isStandIn = false): string {
    const { display } = this.visibility.style(element);
    if (display.startsWith('inline') && text === '') return text;
    if (!/^(inline|contents|ruby)$/.test(display) || !this.visibility.isLaidOut(element))
      return apart(text);
    if (!isStandIn && display !== 'contents') return text;
    walk.onDifference();
    return walk.isAsWritten ? text : apart(text);
  }

  private givesContent(element: Element, role: string, walk: Walk): boolean {
    if (walk.isReferenced || !KEEPS_CONTENT.test(role)) return true;
    // We always give these tags a role, but Chromium does so only in some cases.
    if (!element.hasAttribute('role') && /^(svg|table|details)$/.test(element.localName))
      return true;
    walk.onDifference();
    return walk.isAsWritten;
  }

  /** A control inside a label stands for its value. Undefined for any other element. */
  private valueOf(element: Element, role: string, walk: Walk): string | undefined {
    const { localName, value, type } = element as HTMLInputElement;
    if (RANGE.test(role)) {
      const stated = element.getAttribute('aria-valuenow');
      const number = stated && !isNaN(+stated) ? String(+(+stated).toPrecision(6)) : stated;
      if (number !== stated) walk.onDifference();
      const now = walk.isAsWritten ? stated : number;
      return element.getAttribute('aria-valuetext') ?? now ?? String(value ?? '');
    }
    if (localName === 'select') {
      const { selectedOptions } = element as HTMLSelectElement;
      return [...selectedOptions].map((one) => one.ariaLabel ?? one.label).join(' ');
    }
    if (!/^(textbox|searchbox|combobox|listbox)$/.test(role)) return undefined;
    if (localName === 'input' || localName === 'textarea')
      return type === 'password' ? value.replace(/[^]/gu, '•') : value;
    const options = descendants(element).filter((one) => roleOf(one) === 'option');
    if (role !== 'listbox' && options.length === 0) return this.shown.of(element);
    const chosen = options.filter((option) => option.getAttribute('aria-selected') === 'true');
    return chosen.map((option) => this.textOf(option, walk)).join(' ');
  }

  /** The name that ARIA or HTML gives it outright. */
  private givenName(element: Element, role: string, walk: Walk): string | undefined {
    const joined = (sources: Element[], isReferenced: boolean): string =>
      sources
        .map((source) => {
          const includesHidden = this.exposure.isHidden(source);
          if (isReferenced && source !== walk.root) walk.visited.delete(source);
          return this.textOf(source, { ...walk, isReferenced, includesHidden });
        })
        .join(' ');
    const byIds = walk.isReferenced ? '' : joined(referenced(element, 'aria-labelledby'), true);
    if (!isBlank(byIds)) return byIds;
    const ariaLabel = element.getAttribute('aria-label') ?? '';
    if (!isBlank(ariaLabel)) return ariaLabel;
    if (isPresentational(role)) return undefined;

    const { localName } = element;
    const tag = Object.prototype.hasOwnProperty.call(CAPTIONS, localName) && CAPTIONS[localName];
    const caption = tag && element.querySelector(`:scope > ${tag}`);
    const byLabels = joined(caption ? [caption] : this.labels.of(element), false);
    if (!isBlank(byLabels)) return byLabels;
    return ownName(element);
  }

  private fallbackOf(element: Element, role: string, walk: Walk): string {
    // The tooltip of a plain box, as of an icon, is not passed up to the element around it.
    // Nor does it name an image that has an empty `alt`.
    const isPlain =
      (role === '' && element !== walk.root && !walk.isReferenced) ||
      (element.localName === 'img' && element.getAttribute('alt') === '');
    if (isPresentational(role)) return '';
    const title = element.getAttribute('title');
    if (isPlain && title) walk.onDifference();
    if (isPlain && !walk.isAsWritten) return '';
    if (title && !isBlank(title)) return title;
    const hint = element.matches('input, textarea') && element.getAttribute('placeholder');
    return hint || (element.getAttribute('aria-placeholder') ?? '');
  }

  private contentOf(element: Element, walk: Walk, hasOwnText = true): string {
    const pseudo = (name: Pseudo): string => {
      const found = this.visibility.isLaidOut(element) && this.generated.of(element, name);
      if (!found) return '';
      if (found.isQuote) walk.onDifference();
      if (found.isQuote && walk.isAsWritten) return '';
      const text = found.isAlternative ? found.text : this.styled(found.text, element, walk);
      if (!text || !(found.isAlternative || found.isBlock)) return text;
      walk.onDifference();
      return walk.isAsWritten && !found.isAlternative ? text : apart(text);
    };
    const style = this.visibility.style(element);
    let text = pseudo('::before');
    for (const child of [...drawnChildren(element), ...referenced(element, 'aria-owns')]) {
      if (isElement(child)) text += this.textOf(child, walk);
      else if (isText(child) && hasOwnText && !withholds(element, style, child))
        text += this.styled(child.data, element, walk, child);
    }
    return text + pseudo('::after');
  }

  private styled(text: string, parent: Element, walk: Walk, node?: Text): string {
    if (walk.isAsWritten || !this.visibility.isLaidOut(parent)) return text;
    const styled = this.shown.styled(text, parent, node);
    if (styled !== text) walk.onDifference();
    return styled;
  }
}

/** The name that HTML or SVG takes from an attribute or a `<title>`. */
function ownName(element: Element): string | undefined {
  const { localName, type } = element as HTMLInputElement;
  const attribute = (name: string): string | undefined => element.getAttribute(name) || undefined;
  if (localName === 'img' || localName === 'area') return attribute('alt');
  if (localName === 'table') return attribute('summary');
  if (localName === 'option' || localName === 'optgroup') return attribute('label');
  if (localName === 'input' && type === 'image')
    return attribute('alt') ?? attribute('value') ?? attribute('title') ?? 'Submit';
  if (localName === 'input' && BUTTON_DEFAULTS[type] !== undefined)
    return (element.getAttribute('value') ?? BUTTON_DEFAULTS[type]) || undefined;
  if (!('ownerSVGElement' in element)) return undefined;
  return element.querySelector(':scope > title')?.textContent || attribute('xlink:title');
}
