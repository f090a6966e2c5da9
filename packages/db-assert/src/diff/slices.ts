/** Text that may come in parts, because joining a huge value to others would copy it. */
export type Text = string | readonly string[];

const SLICE_LENGTH = 2 ** 18;

/** Cuts the text into slices, so that turning it into bytes needs no large buffer. */
export function* slicesOf(text: Text): Iterable<string> {
  for (const part of typeof text === 'string' ? [text] : text) {
    for (let start = 0, end; start < part.length; start = end) {
      end = start + SLICE_LENGTH;
      if (/[\ud800-\udbff]/.test(part.charAt(end - 1))) end++;
      yield part.slice(start, end);
    }
  }
}
