import { isModal } from '../see/clipping.ts';
import { boxOwner, withholds, type Visibility } from '../see/visibility.ts';
import { drawnParent, focusedIn, frameOf, lineage, remember, topmostAt } from '../tree.ts';

/** Which elements assistive technology is told of, at one moment. Opacity and size do not count. */
export class Exposure {
  private readonly removed = new Map<Element, boolean>();
  private readonly blocked = new Map<Element, boolean>();
  private readonly modals = new Map<Document, Element | null>();

  constructor(private readonly visibility: Visibility) {}

  isExposed(element: Element): boolean {
    return !this.isHidden(element) && !this.isInert(element);
  }

  /** Whether it is hidden by a style or by `aria-hidden`, on itself or on an ancestor. */
  isHidden(element: Element): boolean {
    return (
      this.isRemoved(element) || this.visibility.style(boxOwner(element)).visibility !== 'visible'
    );
  }

  /** Hidden in a way that nothing inside it can undo, which `visibility: hidden` is not. */
  isRemoved(element: Element): boolean {
    return remember(this.removed, element, () => {
      const { display } = this.visibility.style(element);
      // An area is never displayed, and is there with its image.
      if (element.localName === 'area' && boxOwner(element) !== element)
        return this.isRemoved(boxOwner(element));
      if (display === 'none' || display === '') return true;
      if (element.getAttribute('aria-hidden') === 'true') return true;
      const parent = drawnParent(element);
      if (!parent) return false;
      return this.isRemoved(parent) || withholds(parent, this.visibility.style(parent), element);
    });
  }

  /** Whether it is inert, by the attribute or because a modal dialog is open in front of it. */
  private isInert(element: Element): boolean {
    return remember(this.blocked, element, () => {
      if (element.hasAttribute('inert')) return true;
      const doc = element.ownerDocument;
      const modal = remember(this.modals, doc, () => frontModal(doc));
      const parent = element === modal ? null : drawnParent(element);
      if (parent) return this.isInert(parent);
      const frame = frameOf(element);
      return (modal !== null && element !== modal) || (frame !== null && this.isInert(frame));
    });
  }
}

/** Only the front dialog can hold the focus or be hit, and that also finds one in a shadow root. */
function frontModal(doc: Document): Element | null {
  const around = (inner: Element | null): Element | undefined =>
    inner ? lineage(inner).find(isModal) : undefined;
  const focused = focusedIn(doc);
  if (focused && focused !== doc.body) return around(focused) ?? null;
  const open = [...doc.getElementsByTagName('dialog')].filter(isModal);
  return around(topmostAt(doc, [0, 0])) ?? open.pop() ?? null;
}
