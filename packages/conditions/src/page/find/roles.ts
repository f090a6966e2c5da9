import { computeAccessibleName, getRole } from 'dom-accessibility-api';
import { normalise } from '../normalise.ts';
import { TextReader } from '../see/text.ts';
import { boxOwner, Visibility, withholds } from '../see/visibility.ts';
import { descendants, drawnParent, lineage } from '../tree.ts';

const SECTIONING = 'article, aside, main, nav, section';
const NAMED = '[aria-label], [aria-labelledby]';
const TABLE_PART = /^(tbody|thead|tfoot|tr|td|th)$/;
const NAMED_BY_CONTENT =
  /^(button|cell|checkbox|columnheader|gridcell|heading|link|menuitem\w*|option|radio|row|rowheader|switch|tab|tooltip|treeitem)$/;

// The library has no role for these.
const MORE_ROLES: Record<string, string | undefined> = {
  blockquote: 'blockquote',
  caption: 'caption',
  code: 'code',
  del: 'deletion',
  dfn: 'term',
  em: 'emphasis',
  ins: 'insertion',
  mark: 'mark',
  meter: 'meter',
  p: 'paragraph',
  search: 'search',
  strong: 'strong',
  sub: 'subscript',
  sup: 'superscript',
  svg: 'img',
  time: 'time',
};

/** The library's role, and where it does not look at an element's surroundings, HTML's. */
export function roleOf(element: Element): string | null {
  const role = getRole(element);
  if (element.hasAttribute('role')) return role === 'image' ? 'img' : role;
  const table = TABLE_PART.test(element.localName) ? element.closest('table') : null;
  if (table?.matches('[role=presentation], [role=none]')) return null;
  switch (element.localName) {
    case 'header':
    case 'footer':
      return element.parentElement?.closest(SECTIONING) ? null : role;
    case 'section':
    case 'form':
      return element.matches(NAMED) ? role : null;
    case 'td':
      return table?.matches('[role=grid], [role=treegrid]') ? 'gridcell' : role;
    case 'th':
      return isRowHeader(element) ? 'rowheader' : role;
    case 'input':
      return role ?? (element.matches('[type=file]') ? 'button' : 'textbox');
    case 'summary':
      return null;
    default:
      return role ?? MORE_ROLES[element.localName] ?? null;
  }
}

function isRowHeader(cell: Element): boolean {
  const scope = cell.getAttribute('scope');
  if (scope) return scope.startsWith('row');
  return !cell.closest('thead') && !!cell.parentElement?.querySelector(':scope > td');
}

export function nameOf(element: Element): string {
  const name = normalise(
    computeAccessibleName(element, { computedStyleSupportsPseudoElements: true }),
  );
  if (element.matches('input, textarea'))
    return name || normalise(element.getAttribute('placeholder') ?? '');
  if (element.localName === 'figure' && name === '') {
    const caption = element.querySelector(':scope > figcaption');
    return caption ? textOf(caption) : '';
  }
  // The library looks into no shadow root, and joins the words on either side of a line break.
  const mayLackText = name === '' ? hasShadowRoot(element) : element.querySelector('br');
  if (!mayLackText || !NAMED_BY_CONTENT.test(roleOf(element) ?? '')) return name;
  const text = textOf(element);
  return name === '' || name.replace(/ /g, '') === text.replace(/ /g, '') ? text : name;
}

function hasShadowRoot(element: Element): boolean {
  return [element, ...descendants(element)].some((part) => part.shadowRoot);
}

function textOf(element: Element): string {
  const unlessHidden = (part: Element): string | undefined =>
    part.matches('[aria-hidden="true"]') ? '' : undefined;
  return new TextReader(new Visibility(), 'written', unlessHidden).of(element);
}

/** Whether assistive technology is told of it. Unlike for the eye, opacity and size do not count. */
export function isExposed(element: Element, visibility: Visibility): boolean {
  if (visibility.style(boxOwner(element)).visibility !== 'visible') return false;
  return lineage(element).every((link) => {
    const { display } = visibility.style(link);
    const parent = drawnParent(link);
    if (display === 'none' || display === '') return false;
    if (link.matches('[aria-hidden="true"], [inert]')) return false;
    return !parent || !withholds(parent, visibility.style(parent), link);
  });
}
