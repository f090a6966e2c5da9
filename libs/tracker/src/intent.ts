// What a timer's callback will do, as far as its source shows. Most callbacks show nothing.

/**
 * It only takes something off the page, or starts more work, or opens a dialog. Or it only tidies
 * up after a request, which is waited for by itself.
 */
export type Intent = 'removes' | 'works' | 'asks' | 'tidies' | undefined;

const ASKS = /(^|[^\w$.]|window\.)(alert|confirm|prompt)\(/;
const WORKS = /fetch|XMLHttpRequest|ajax|\$http|axios|\bapi\b|save|submit|send|search|location\b/i;

const HEAD = /^(async )?(function[\w\s$]*\([^)]*\)|(\([^)]*\)|[\w$]+)\s*=>)/;
// A path to an element, such as `this.toast` or `document.querySelector('.toast')?`.
const OWNER = String.raw`(?:[\w$]+(?:\([^()]*\))?\??\.)*`;
const EMPTY = `(?:''|""|\`\`|null)`;
const REMOVALS = [
  String.raw`(?:remove|removeChild|(?:hide|close|dismiss|fadeOut|slideUp)\w*)\([^()]*\)`,
  String.raw`classList\.add\(.(?:hid|d-none|fade|out|leav|exit)[^()]*\)`,
  String.raw`(?:textContent|innerText|innerHTML|className|toast\w*|message|notice)\s*=\s*${EMPTY}`,
  String.raw`hidden\s*=\s*(?:true|!0)`,
  String.raw`(?:display|visibility|opacity)\s*=\s*.?(?:none|hidden|0).?(?![\d])`,
  String.raw`(?:set\w+|text|html)\((?:${EMPTY}|false|!1)\)`,
];
const REMOVAL = new RegExp(`${OWNER}(?:${REMOVALS.join('|')})`, 'g');
const LONGEST_READ = 400;

const ABORTS = new RegExp(String.raw`^[\s{]*${OWNER}abort\((?:new \w+\([^()]*\)|[^()]*)\)[\s;}]*$`);
const FORGETS = /\bdelete [\w$]+\[[\w$]+]/;
const DECLARATION = /\b(const|let|var) [\w$]+\s*=|\bif\s*\(/g;
const CALL_OR_ASSIGNMENT = /[\w$\]).]\(|[^=!<>]=[^=]|\+\+|--/;

/** SWR leaves two such timers behind each request: one reports a slow answer, and one forgets the request. */
function isTidying(body: string): boolean {
  if (ABORTS.test(body) || body.includes('.onLoadingSlow(')) return true;
  return FORGETS.test(body) && !CALL_OR_ASSIGNMENT.test(body.replace(DECLARATION, ''));
}

export function intentOf(code: string): Intent {
  if (code.length > LONGEST_READ) return undefined;
  if (ASKS.test(code)) return 'asks';
  const body = code.replace(HEAD, '');
  if (isTidying(body)) return 'tidies';
  const rest = body.replace(REMOVAL, '');
  if (rest !== body && !/[\w$]/.test(rest.replace(/\b(return|void)\b/g, ''))) return 'removes';
  return WORKS.test(code.replace(/(['"`]).*?\1/g, '')) ? 'works' : undefined;
}
