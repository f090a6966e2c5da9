// Control and format characters, lone surrogates, separators other than the plain space, and
// characters that are drawn as nothing.
// A literal would be parsed at import, which takes over a millisecond for these classes.
const INVISIBLE = '(?! )[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Z}\\p{Default_Ignorable_Code_Point}]';
let invisible: RegExp | undefined;

const SHORT_FORMS: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** Spells out every character that a reader could not see or a terminal would obey. */
export function escapeInvisible(text: string): string {
  invisible ??= new RegExp(INVISIBLE, 'gu');
  return text.replace(invisible, (character) => {
    const hex = (character.codePointAt(0) ?? 0).toString(16).padStart(4, '0');
    return SHORT_FORMS[character] ?? (hex.length > 4 ? `\\u{${hex}}` : `\\u${hex}`);
  });
}

export function truncate(text: string, limit: number): string {
  if (text.length <= limit) return text;
  // Never cut a surrogate pair in half.
  const kept = text.slice(0, limit).replace(/[\ud800-\udbff]$/, '');
  return `${kept}… (${text.length - kept.length} more)`;
}

/** The text in double quotes: escaped, and cut off after `limit` characters. */
export function quote(text: string, limit = 200): string {
  return `"${escapeInvisible(truncate(text, limit).replace(/["\\]/g, '\\$&'))}"`;
}
