/** Takes out a terminal's colours and cursor moves. */
export function withoutColours(text: string): string {
  // eslint-disable-next-line no-control-regex -- they begin with an escape
  return text.replace(/\u001b\[[\d;]*[A-Za-z]/g, '');
}
