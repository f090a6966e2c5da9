import type { DragState } from '../protocol.ts';
import type { Guard } from './guard.ts';

/** Follows an HTML drag and drop. A library that follows pointer events causes none of these drag events. */
export function watchDrag(guard: Guard): () => DragState {
  let press: { event: Event; hit: Element } | undefined;
  let start: Event | undefined;
  let isDraggable = false;
  let isDropped = false;
  let hasEnded = false;
  guard.onUntilVerdict('mousedown mousemove dragstart drop dragend', (event, hit) => {
    const { type, dataTransfer } = event as DragEvent;
    hasEnded ||= type === 'dragend';
    if (type === 'mousedown') press = { event, hit };
    else if (type === 'dragstart') start = event;
    // A library may make an element draggable only once it is pressed.
    else if (type === 'mousemove')
      isDraggable ||= !!press?.hit.closest('[draggable="true"]') && !press.event.defaultPrevented;
    // A drop in a frame of another origin shows only in the `dropEffect` of `dragend`.
    else isDropped ||= type === 'drop' || dataTransfer?.dropEffect !== 'none';
  });
  return () => {
    const missed = guard.verdict ? guard.verdict.missed : 'it did not arrive';
    if (!start) return { missed, html: isDraggable ? 'not started' : undefined };
    if (start.defaultPrevented || isDropped) return { missed };
    return { missed, html: hasEnded ? 'not dropped' : 'not ended' };
  };
}
