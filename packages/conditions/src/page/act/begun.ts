import type { DragState } from '../protocol.ts';
import type { Typing } from './typing.ts';

/** What the page keeps from one step of an action to the next. */
export interface Begun {
  control: Element;
  typing?: Typing;
  bytes?: Blob[];
  dragState?(): DragState;
}

// Actions take turns, but one may still be reading its result when later ones begin.
const MOST_KEPT = 32;

const begun = new Map<string, Begun>();

export function noteBegun(id: string, action: Begun): void {
  begun.delete(id);
  begun.set(id, action);
  if (begun.size > MOST_KEPT) begun.delete([...begun.keys()][0]!);
}

/** It gives undefined in a document that was loaded after the action began. */
export function begunOf(id: string): Begun | undefined {
  return begun.get(id);
}
