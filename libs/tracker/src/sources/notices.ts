// What the page put on show when it set a timer. The policy tells a toast's timer from a debounce by it.
import type { Job } from '../jobs.ts';
import type { Shown } from '../policy.ts';
import { attributeOf, isElement, selectAll, type View } from '../view.ts';
import type { Change } from './changes.ts';

const NOTICE =
  /toast|snack|notif|flash|growl|noty|alert|(^|[\s-])message-(notice|success|error)|el-message/i;
const NOTICES =
  '[role=alert], [class*=toast], [class*=flash], [class*=alert], [id*=toast], [id*=flash]';
const FEEDBACK = /^.{0,60}(\b[Cc]opied|Undo|UNDO)\b.{0,20}$/;
const BUSY_NAME = /spin|load|busy|progress|skeleton|overlay|backdrop|mask|veil/i;
const BUSY_TEXT =
  /(…|\.\.\.)\s*$|^\s*(please )?wait|^\s*(?!warning|nothing|something|setting|missing)\w+ing\b/i;

// A framework renders a little after the code that set the timer, and a toast may slide in first.
const TIME_TO_SHOW = { text: 60, notice: 600 };

function namesOf(element: Element): string {
  const names = ['id', 'class', 'role'].map((name) => attributeOf(element, name));
  return `${typeof element.localName === 'string' ? element.localName : ''} ${names.join(' ')}`;
}

export function isInNotice(element: Element): boolean {
  let node: Element | null = element;
  for (let up = 0; node && up < 4 && node.localName !== 'body'; up++, node = node.parentElement)
    if (NOTICE.test(namesOf(node))) return true;
  return false;
}

function isRevealed(element: Element, { name, before }: NonNullable<Change['attribute']>): boolean {
  if (name === 'hidden') return before !== null;
  if (name === 'open') return before === null;
  if (name === 'style')
    return /display:\s*none|visibility:\s*hidden|opacity:\s*0(;|$)/.test(before ?? '');
  const [was, is] = [before ?? '', attributeOf(element, 'class')];
  const [shows, hides] = [/\b(show|visible|active|open|in)\w*\b/, /\b(hid\w*|d-none)\b/];
  return (shows.test(is) && !shows.test(was)) || (hides.test(was) && !hides.test(is));
}

function kindOf(element: Element): Shown {
  if (!element.isConnected) return undefined;
  const text = `${element.textContent}${element.shadowRoot ? ' .' : ''}`.trim();
  if (!text || text.length > 500 || BUSY_TEXT.test(text)) return undefined;
  if (BUSY_NAME.test(namesOf(element)) && !element.querySelector(NOTICES)) return undefined;
  if (element.getClientRects().length === 0 && !element.firstElementChild) return undefined;
  if (FEEDBACK.test(text.replace(/\s+/g, ' '))) return 'feedback';
  return isInNotice(element) || element.querySelector(NOTICES) ? 'notice' : 'text';
}

export function shownWith(timer: Job, changes: Change[], view: View): Shown {
  let shown: Shown;
  for (const { node, origin, at, attribute } of changes) {
    const distance = Math.abs(at - timer.since);
    const element = isElement(node) ? node : node.parentElement;
    if (!element || distance > TIME_TO_SHOW.notice) continue;
    if (origin.cause !== timer.cause && distance > TIME_TO_SHOW.text) continue;
    if (attribute && !isRevealed(element, attribute)) continue;
    const kind = kindOf(element);
    if (kind === 'notice' || kind === 'feedback') return kind;
    if (kind && distance <= TIME_TO_SHOW.text) shown = kind;
  }
  // A server puts its message into the page itself.
  const isFlash =
    timer.cause.kind === 'load' &&
    selectAll(view.document, NOTICES).some(
      (element) => kindOf(element) && element.getClientRects().length > 0,
    );
  return isFlash ? 'notice' : shown;
}
