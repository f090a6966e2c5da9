import { computeAccessibleName, getRole } from 'dom-accessibility-api';
import { normalise } from '../normalise.ts';
import { boxOwner, withholds, type Visibility } from '../see/visibility.ts';
import { drawnParent, lineage } from '../tree.ts';

const SECTIONING = 'article, aside, main, nav, section';
const NAMED = '[aria-label], [aria-labelledby]';

/** The library's role, and where it does not look at an element's surroundings, HTML's. */
export function roleOf(element: Element): string | null {
  const role = getRole(element);
  if (element.hasAttribute('role')) return role === 'image' ? 'img' : role;
  switch (element.localName) {
    case 'header':
    case 'footer':
      return element.parentElement?.closest(SECTIONING) ? null : role;
    case 'section':
    case 'form':
      return element.matches(NAMED) ? role : null;
    case 'td':
      return element.closest('table')?.matches('[role=grid], [role=treegrid]') ? 'gridcell' : role;
    case 'th':
      return isRowHeader(element) ? 'rowheader' : role;
    case 'input':
      return (
        role ?? { password: 'textbox', file: 'button' }[(element as HTMLInputElement).type] ?? null
      );
    case 'p':
      return 'paragraph';
    default:
      return role;
  }
}

function isRowHeader(cell: Element): boolean {
  const scope = cell.getAttribute('scope');
  if (scope) return scope.startsWith('row');
  return !cell.closest('thead') && !!cell.parentElement?.querySelector(':scope > td');
}

export function nameOf(element: Element): string {
  return normalise(computeAccessibleName(element, { computedStyleSupportsPseudoElements: true }));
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
