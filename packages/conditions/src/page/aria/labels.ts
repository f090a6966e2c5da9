import { remember } from '../tree.ts';

export const LABELABLE: RegExp = /^(button|input|meter|output|progress|select|textarea)$|-/;

/** An index of the page's labels, since `element.labels` searches the whole document for each element. */
export class Labels {
  private readonly byRoot = new Map<Node, Map<Element, Element[]>>();

  /** Its `<label>` elements. */
  of(control: Element): Element[] {
    if (!LABELABLE.test(control.localName)) return [];
    const root = control.getRootNode() as Document;
    return remember(this.byRoot, root, () => labelsByControl(root)).get(control) ?? [];
  }
}

function labelsByControl(root: Document): Map<Element, Element[]> {
  const labels = new Map<Element, Element[]>();
  for (const label of root.querySelectorAll('label')) {
    const { control } = label;
    if (control) remember(labels, control, () => []).push(label);
  }
  return labels;
}

/** The elements that an attribute such as `aria-labelledby` names by their ids. */
export function referenced(element: Element, attribute: string): Element[] {
  const ids = element.getAttribute(attribute);
  if (ids === null) return [];
  // A script that sets the elements themselves, as across a shadow root, leaves the attribute empty.
  if (ids === '' && attribute === 'aria-labelledby')
    return [...(element.ariaLabelledByElements ?? [])];
  const root = element.getRootNode() as Document;
  return ids.split(/\s+/).flatMap((id) => root.getElementById(id) ?? []);
}
