// A joiner shapes emoji and some scripts, so it stays between two characters beyond ASCII.
const ZERO_WIDTH =
  /[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]|(^|[ -~])[\u200c\u200d]+|[\u200c\u200d]+(?=[ -~]|$)/g;

/** Zero-width characters go, and any run of white space, no-break spaces included, becomes one space. */
export function normalise(text: string): string {
  return text.replace(ZERO_WIDTH, '$1').replace(/\s+/g, ' ').trim();
}

/** Leaves out all that `normalise` could drop or change. */
export function withoutSpaces(text: string): string {
  return text.replace(/[\s\u00ad\u200b-\u200f\u202a-\u202e\u2060\u2066-\u2069]+/g, '');
}
