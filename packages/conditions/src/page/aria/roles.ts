// The role that assistive technology is told for an element.
import { isKnownRole } from './known-roles.ts';

const SECTIONING = 'article, aside, main, nav, section';
const NAMED = '[aria-label], [aria-labelledby], [title]';
const TABLE_PART = /^(tbody|thead|tfoot|tr|td|th)$/;
// An element that can be focused or has one of these attributes cannot give up its role.
const KEEPS_ROLE = `a[href], button, input, select, textarea, [tabindex], [aria-atomic], [aria-busy],
  [aria-controls], [aria-current], [aria-describedby], [aria-description], [aria-details],
  [aria-flowto], [aria-keyshortcuts], [aria-label], [aria-labelledby], [aria-live], [aria-owns],
  [aria-relevant], [aria-roledescription]`;

const ROLE_OF_TAG = new Map(
  `article:article aside:complementary blockquote:blockquote button:button caption:caption code:code
  datalist:listbox dd:definition del:deletion details:group dfn:term dialog:dialog dt:term
  em:emphasis fieldset:group figure:figure h1:heading h2:heading h3:heading h4:heading h5:heading
  h6:heading hr:separator html:document ins:insertion li:listitem main:main mark:mark math:math
  menu:list meter:meter nav:navigation ol:list optgroup:group option:option output:status
  p:paragraph progress:progressbar search:search strong:strong sub:subscript sup:superscript svg:img
  table:table tbody:rowgroup textarea:textbox tfoot:rowgroup thead:rowgroup time:time tr:row ul:list`
    .split(/\s+/)
    .map((pair) => pair.split(':') as [string, string]),
);

/** The tags whose role depends on their attributes or surroundings, with each role that they can have. */
const POSSIBLE_ROLES = new Map([
  ['a', ['link']],
  ['area', ['link']],
  ['footer', ['contentinfo']],
  ['form', ['form']],
  ['header', ['banner']],
  ['img', ['img', 'presentation']],
  ['input', 'button checkbox combobox radio searchbox slider spinbutton textbox'.split(' ')],
  ['section', ['region']],
  ['select', ['combobox', 'listbox']],
  ['td', ['cell', 'gridcell']],
  ['th', ['columnheader', 'rowheader']],
]);

/** A quick filter that looks only at the element itself. `roleOf` must confirm a match. */
export function mayHaveRole(element: Element, role: string): boolean {
  const { localName } = element;
  return (
    ROLE_OF_TAG.get(localName) === role ||
    POSSIBLE_ROLES.get(localName)?.includes(role) ||
    statedRole(element) === role
  );
}

export function roleOf(element: Element): string | null {
  const stated = statedRole(element);
  const isOverruled = isPresentational(stated) && element.matches(KEEPS_ROLE);
  return stated === null || isOverruled ? impliedRole(element) : stated;
}

export function isPresentational(role: string | null): boolean {
  return role === 'none' || role === 'presentation';
}

/** The attribute is a list of fallbacks, of which the browser takes the first that it knows. */
function statedRole(element: Element): string | null {
  const words = element.getAttribute('role')?.toLowerCase().split(/\s+/);
  return words?.map((word) => (word === 'image' ? 'img' : word)).find(isKnownRole) ?? null;
}

function impliedRole(element: Element): string | null {
  const { localName } = element;
  const table = TABLE_PART.test(localName) ? element.closest('table') : null;
  const tableRole = table && roleOf(table);
  if (isPresentational(tableRole)) return null;
  const usual = ROLE_OF_TAG.get(localName) ?? POSSIBLE_ROLES.get(localName)?.[0] ?? null;
  switch (localName) {
    case 'a':
    case 'area':
      return element.hasAttribute('href') ? usual : null;
    case 'header':
    case 'footer':
      return element.parentElement?.closest(SECTIONING) ? null : usual;
    case 'section':
    case 'form':
      return element.matches(NAMED) ? usual : null;
    case 'img':
      return element.getAttribute('alt') === '' && !element.matches(`${KEEPS_ROLE}, [title]`)
        ? 'presentation'
        : usual;
    case 'input':
      return roleOfInput(element as HTMLInputElement);
    case 'select': {
      const { multiple, size } = element as HTMLSelectElement;
      return multiple || size > 1 ? 'listbox' : usual;
    }
    case 'td':
      return tableRole === 'grid' || tableRole === 'treegrid' ? 'gridcell' : usual;
    case 'th':
      return isRowHeader(element) ? 'rowheader' : usual;
    default:
      return usual;
  }
}

function roleOfInput(input: HTMLInputElement): string {
  const { type } = input;
  if (/^(button|image|reset|submit|file)$/.test(type)) return 'button';
  if (type === 'checkbox' || type === 'radio') return type;
  if (type === 'range') return 'slider';
  if (type === 'number') return 'spinbutton';
  if (/^(email|tel|text|url|search)$/.test(type) && input.hasAttribute('list')) return 'combobox';
  return type === 'search' ? 'searchbox' : 'textbox';
}

function isRowHeader(cell: Element): boolean {
  const scope = cell.getAttribute('scope');
  if (scope) return scope.startsWith('row');
  return !cell.closest('thead') && !!cell.parentElement?.querySelector(':scope > td');
}
