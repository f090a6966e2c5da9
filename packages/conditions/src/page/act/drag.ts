import type { DragState } from '../protocol.ts';
import type { Guard } from './guard.ts';

/** Follows the browser's own drag and drop. A library that goes by the pointer shows nothing here. */
export function watchDrag(guard: Guard): () => DragState {
  let press: { event: Event; hit: Element } | undefined;
  let start: Event | undefined;
  let isDraggable = false;
  let isDropped = false;
  guard.onUntilVerdict('mousedown mousemove dragstart drop dragend', (event, hit) => {
    const { type, dataTransfer } = event as DragEvent;
    if (type === 'mousedown') press = { event, hit };
    else if (type === 'dragstart') start = event;
    // A library may make an element draggable only once it is pressed.
    else if (type === 'mousemove')
      isDraggable ||= !!press?.hit.closest('[draggable="true"]') && !press.event.defaultPrevented;
    // A drop in a frame of another origin shows only in the effect.
    else isDropped ||= type === 'drop' || dataTransfer?.dropEffect !== 'none';
  });
  return () => {
    const missed = guard.verdict ? guard.verdict.missed : 'it did not arrive';
    if (!start) return { missed, html: isDraggable ? 'not started' : undefined };
    return { missed, html: start.defaultPrevented || isDropped ? undefined : 'not dropped' };
  };
}
