// Styles and names are slow to compute, so a search first lists its candidates from the markup alone.
import { isElement, isText, type Root } from '../tree.ts';

/** A cheap filter. It looks only at the node itself, and accepts every node that could lead to a match. */
export interface Sieve {
  element(element: Element): boolean;
  text?(text: string): boolean;
}

/** The nodes that pass a sieve, in no order. Some may not be drawn inside the root. */
export class Shortlist {
  readonly nodes: Set<Element | Text> = new Set();
  /** Rises whenever one of the nodes comes, goes or changes. */
  version = 0;

  constructor(
    private readonly sieve: Sieve,
    private readonly root: Root,
  ) {
    this.addInside(root);
  }

  /** Brings it up to date with a mutation. */
  follow({ target, type, addedNodes, removedNodes }: MutationRecord): void {
    if (type !== 'childList') this.retest(target);
    for (const node of addedNodes) if (node.isConnected) this.add(node);
    for (const node of removedNodes) this.remove(node);
  }

  private remove(node: Node): void {
    if (this.nodes.size === 0 || node.isConnected) return;
    if (this.nodes.delete(node as Element)) this.version++;
    if (isElement(node) && node.shadowRoot) this.remove(node.shadowRoot);
    for (let child = node.firstChild; child; child = child.nextSibling) this.remove(child);
  }

  /** Tests the node and all that is in it. */
  private add(node: Node): void {
    this.retest(node);
    if (isElement(node)) this.addInside(node);
  }

  private retest(node: Node): void {
    if (!isElement(node) && !isText(node)) return;
    const passes = isElement(node) ? this.sieve.element(node) : this.sieve.text?.(node.data);
    if (passes) this.nodes.add(node);
    if (passes || (this.nodes.size > 0 && this.nodes.delete(node))) this.version++;
  }

  private addInside(parent: Root): void {
    const { shadowRoot, localName } = parent as Element;
    if (shadowRoot) this.addInside(shadowRoot);
    // What a slot shows may lie outside the root, unless that is the whole document.
    if (localName === 'slot' && this.root.nodeType !== 9)
      for (const node of (parent as HTMLSlotElement).assignedNodes()) this.add(node);
    if (this.sieve.text) {
      for (let child = parent.firstChild; child; child = child.nextSibling) this.add(child);
    } else {
      for (let child = parent.firstElementChild; child; child = child.nextElementSibling)
        this.add(child);
    }
  }
}
