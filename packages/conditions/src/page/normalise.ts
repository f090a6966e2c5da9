/** Any run of white space, no-break spaces included, becomes one space. */
export function normalise(text: string): string {
  return text.replace(/\s+/g, ' ').trim();
}
