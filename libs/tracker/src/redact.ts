const SECRET_NAME = /token|key|secret|pass|pwd|auth|sig|session|sid|code|jwt|credential|ticket/i;
const SECRET_LOOKING = /^(?=.*\d)(?=.*[a-z])[\w.~+/=%-]{20,}$/i;

/** The URL without its credentials, and without values that look secret. */
export function redact(url: string): string {
  return url
    .replace(/^([a-z][\w+.-]*:\/\/)[^/?#]*@/i, '$1')
    .replace(
      /([?&#;])([^=?&#;]*)=([^&#;]*)/g,
      (whole, sign: string, name: string, value: string) =>
        SECRET_NAME.test(name) || SECRET_LOOKING.test(value) ? `${sign}${name}=…` : whole,
    )
    .slice(0, 200);
}

/** As `redact`, and without the origin where it is the page's own. */
export function shortUrl(url: string, origin: string): string {
  const safe = redact(url);
  return safe.startsWith(`${origin}/`) ? safe.slice(origin.length) : safe;
}
