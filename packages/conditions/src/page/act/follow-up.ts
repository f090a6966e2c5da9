// The steps of an action that need the page, once the action has begun.
import type { DragState, FollowUp, Verdict } from '../protocol.ts';
import { nextFrame } from '../timer.ts';
import { begunOf } from './begun.ts';
import { insertText } from './fields.ts';
import { decode, setFiles } from './files.ts';

export async function followUp(id: string, step: FollowUp): Promise<Verdict | DragState> {
  const begun = begunOf(id);
  if (!begun) return step.do === 'dragState' ? {} : { missed: 'the page has navigated' };
  switch (step.do) {
    case 'insert':
      if (!(await insertText(begun.control, step.text))) return { missed: 'it lost the focus' };
      begun.typing!.onInserted(step.text);
      return {};
    case 'addBytes':
      (begun.bytes ??= []).push(decode(step.base64));
      return {};
    case 'setFiles':
      return setFiles(
        begun.control as HTMLInputElement,
        step.files,
        new Blob(begun.bytes?.splice(0)),
      );
    case 'dragState':
      // Events of the pointer are handled just before a frame.
      await nextFrame();
      return begun.dragState!();
  }
}
