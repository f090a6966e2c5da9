// The text that CSS puts before and after an element's own.
import type { Visibility } from '../see/visibility.ts';
import { drawnChildren, isElement } from '../tree.ts';

export type Pseudo = '::before' | '::after';

interface Generated {
  text: string;
  isAlternative: boolean;
  isBlock: boolean;
  /** Whether it is only a quotation mark, such as those around a `<q>`. */
  isQuote: boolean;
}

/** One CSS counter. A nested counter with the same name is a separate one. */
interface Counter {
  name: string;
  value: number;
  /** The element at whose end the counter goes out of scope. */
  scope: Node;
}

const STRING = String.raw`"(?:[^"\\]|\\[^])*"`;
const PART = new RegExp(
  `${STRING}|[\\w-]+\\((?:${STRING}|\\([^()]*\\)|[^()"])*\\)|(?:no-)?\\w+-quote|/`,
  'g',
);

const unquote = (text: string): string =>
  text
    .slice(1, -1)
    .replace(/\\(?:([\da-f]{1,6}) ?|([^]))/gi, (_, code: string | undefined, other: string) =>
      code ? String.fromCodePoint(parseInt(code, 16)) : other,
    );

/** It caches what it reads, so it is valid only until the page changes. */
export class GeneratedContent {
  private counters: Map<Element, Partial<Record<Pseudo, Counter[]>>> | undefined;

  constructor(private readonly visibility: Visibility) {}

  /** `content: "★" / "Favourite"` gives the alternative after the slash. */
  of(element: Element, pseudo: Pseudo): Generated | undefined {
    const style = getComputedStyle(element, pseudo);
    const { content } = style;
    if (content === 'none' || content === 'normal') return undefined;
    if (style.display === 'none' || style.visibility !== 'visible') return undefined;
    const parts: string[] = content.match(PART) ?? [];
    const slash = parts.indexOf('/');
    const texts = parts.slice(slash + 1).map((part) => {
      if (part.startsWith('"')) return unquote(part);
      if (part.endsWith('-quote')) return quotationMark(part, style);
      const [, kind, name = '', separator] =
        /^(\w+)\(\s*([^\s,)]+)(?:,\s*(".*"))?/.exec(part) ?? [];
      if (kind === 'attr') return element.getAttribute(name) ?? '';
      // Browsers speak a counter only where it is part of the alternative.
      if (slash < 0 || (kind !== 'counter' && kind !== 'counters')) return '';
      const values = this.valuesOf(name, element, pseudo);
      return separator ? values.join(unquote(separator)) : String(values.pop() ?? 0);
    });
    return {
      text: texts.join(''),
      isAlternative: slash >= 0,
      isBlock: style.display !== 'inline',
      isQuote: /^\w+-quote$/.test(content),
    };
  }

  private valuesOf(name: string, element: Element, pseudo: Pseudo): number[] {
    if (!this.counters?.has(element)) this.count(element.ownerDocument);
    const counters = this.counters!.get(element)?.[pseudo] ?? [];
    return counters.filter((counter) => counter.name === name).map(({ value }) => value);
  }

  /** No API gives a counter's value, so we count through the document as the browser does. */
  private count(doc: Document): void {
    const found = (this.counters ??= new Map());
    let open: Counter[] = [];
    const apply = (style: CSSStyleDeclaration, scope: Node): void => {
      const innermost = (name: string): Counter =>
        open.filter((counter) => counter.name === name).pop() ??
        open[open.push({ name, value: 0, scope }) - 1]!;
      for (const [name, value] of changesIn(style.counterReset)) {
        open = open.filter((counter) => counter.name !== name || counter.scope !== scope);
        open.push({ name, value, scope });
      }
      for (const [name, value] of changesIn(style.counterIncrement)) innermost(name).value += value;
      for (const [name, value] of changesIn(style.counterSet)) innermost(name).value = value;
    };
    const visit = (element: Element, parent: Node): void => {
      const style = this.visibility.style(element);
      if (style.display === 'none') return;
      const atPseudo = (pseudo: Pseudo): Counter[] => {
        const own = getComputedStyle(element, pseudo);
        if (own.content !== 'none') apply(own, element);
        return open.map((counter) => ({ ...counter }));
      };
      apply(style, parent);
      const before = atPseudo('::before');
      for (const child of drawnChildren(element)) if (isElement(child)) visit(child, element);
      found.set(element, { '::before': before, '::after': atPseudo('::after') });
      open = open.filter(({ scope }) => scope !== element);
    };
    visit(doc.documentElement, doc);
  }
}

/** No API gives the marks of a language, so these are the English ones unless a style names others. */
function quotationMark(keyword: string, { quotes }: CSSStyleDeclaration): string {
  if (keyword.startsWith('no-') || quotes === 'none') return '';
  const marks = quotes.match(new RegExp(STRING, 'g'))?.map(unquote) ?? ['“', '”'];
  return marks[keyword === 'open-quote' ? 0 : 1] ?? '';
}

function changesIn(declaration = ''): [name: string, value: number][] {
  const pairs = declaration.match(/\S+ -?\d+/g) ?? [];
  return pairs.map((pair) => [pair.split(' ')[0]!, Number(pair.split(' ')[1])]);
}
