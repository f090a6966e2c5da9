import { drawnChildren, isElement, isText } from '../tree.ts';

// Editors draw these beside their text: a placeholder, a caret of their own, or a node that gives an
// empty line its height.
const DECORATION =
  '[contenteditable="false"][aria-hidden="true"], [data-slate-placeholder], .cm-placeholder';

/**
 * The text of editable content, with one line break for each that was typed. `innerText` has two
 * between paragraphs, and counts the `<br>` that only props up an empty line. A newline character
 * at the very end may be either, so there can be two readings.
 */
export function typedTexts(editor: Element): string[] {
  const lines: string[] = [];
  /** Undefined between two blocks. */
  let line: string | undefined;
  const endLine = (): void => {
    if (line !== undefined) lines.push(line);
    line = undefined;
  };
  (function visit(element: Element): void {
    const { display, whiteSpace } = getComputedStyle(element);
    if (display === 'none' || element.matches(DECORATION)) return;
    if (element.localName === 'br') {
      line ??= '';
      return endLine();
    }
    const isBlock = !/^(inline|contents)/.test(display);
    const collapses = /^(normal|nowrap)$/.test(whiteSpace);
    if (isBlock) endLine();
    // Editors draw an emoji as an image.
    if (element.localName === 'img' && element.getAttribute('alt'))
      line = (line ?? '') + element.getAttribute('alt');
    for (const child of drawnChildren(element)) {
      if (isElement(child)) visit(child);
      if (!isText(child)) continue;
      const text = collapses ? child.data.replace(/[ \t\n]+/g, ' ') : child.data;
      const isIndent = collapses && text === ' ' && line === undefined;
      if (text !== '' && !isIndent) line = (line ?? '') + text;
    }
    if (isBlock) endLine();
  })(editor);
  endLine();
  const text = lines.join('\n');
  return lines.pop()?.endsWith('\n') ? [text, text.slice(0, -1)] : [text];
}
