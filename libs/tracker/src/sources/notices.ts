// What the page put on show when it set a timer. The policy tells a toast's timer from a debounce by it.
import type { Cause, Job } from '../jobs.ts';
import type { Shown } from '../policy.ts';
import { attributeOf, isElement, selectAll, type View } from '../view.ts';
import type { Change, Changes } from './changes.ts';

const NOTICE =
  /toast|snack|notif|flash|growl|noty|alert|swal|(^|[\s-])message-(notice|success|error)|el-message/i;
const NOTICES =
  '[role=alert], [class*=toast], [class*=snack], [class*=flash], [class*=alert], [class*=swal], [id*=toast], [id*=flash]';
const FEEDBACK = /^.{0,60}(\b[Cc]opied|Undo|UNDO)\b.{0,20}$/;
const BUSY_NAME = /spin|load|busy|progress|skeleton|overlay|backdrop|mask|veil/i;
const BUSY_TEXT =
  /(…|\.\.\.)\s*$|^\s*(please )?wait|^\s*(?!warning|nothing|something|setting|missing)\w+ing\b/i;

// A framework renders a little after the code that set the timer.
const TIME_TO_SHOW = { text: 60, notice: 600 };
// A toast may start its timer only once it has slid in.
const TIME_TO_SLIDE_IN = 1200;

function namesOf(element: Element): string {
  const names = ['id', 'class', 'role'].map((name) => attributeOf(element, name));
  return `${typeof element.localName === 'string' ? element.localName : ''} ${names.join(' ')}`;
}

/** The outermost toast that the element is, or is a near part of. */
export function noticeAround(element: Element): Element | undefined {
  let notice: Element | undefined;
  let node: Element | null = element;
  for (let up = 0; node && up < 4 && node.localName !== 'body'; up++, node = node.parentElement)
    if (NOTICE.test(namesOf(node))) notice = node;
  return notice;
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
  return noticeAround(element) || element.querySelector(NOTICES) ? 'notice' : 'text';
}

const elementOf = ({ node }: Change): Element | null =>
  isElement(node) ? node : node.parentElement;

/** The toast that a change was made in, or that it brought along. */
function noticeOf(change: Change): Element | undefined {
  const element = elementOf(change);
  if (!element) return undefined;
  const isAdded = element === change.node && !change.attribute;
  return noticeAround(element) ?? ((isAdded && element.querySelector(NOTICES)) || undefined);
}

export class Notices {
  /** The toast that each cause has shown. The record of changes is short, and a toast may outlast it. */
  private readonly shown = new WeakMap<Cause, Element>();
  private readonly examined = new WeakSet<Change>();

  constructor(
    private readonly changes: Changes,
    private readonly view: View,
  ) {}

  shownWith(timer: Job): Shown {
    let shown: Shown;
    for (const change of this.changes.recent) {
      const { origin, at, attribute } = change;
      const distance = Math.abs(at - timer.since);
      const element = elementOf(change);
      if (!element || distance > (at < timer.since ? TIME_TO_SLIDE_IN : TIME_TO_SHOW.notice))
        continue;
      if (origin.cause !== timer.cause && distance > TIME_TO_SHOW.text) continue;
      if (attribute && !isRevealed(element, attribute)) continue;
      const kind = kindOf(element);
      if (kind === 'notice' || kind === 'feedback') return kind;
      if (kind && distance <= TIME_TO_SHOW.text) shown = kind;
    }
    // A server puts its message into the page itself.
    const isFlash =
      timer.cause.kind === 'load' &&
      selectAll(this.view.document, NOTICES).some(
        (element) => kindOf(element) && element.getClientRects().length > 0,
      );
    return isFlash ? 'notice' : shown;
  }

  /** Notes the toasts among the latest changes. Call it at each look. */
  catchUp(): void {
    for (const change of this.changes.recent) {
      if (this.examined.has(change)) continue;
      this.examined.add(change);
      const notice = noticeOf(change);
      if (notice && kindOf(notice) === 'notice') this.shown.set(change.origin.cause, notice);
    }
  }

  /** Whether a toast of this cause is on show, and nothing but toasts has changed for so long. */
  isAllThatMoves(cause: Cause, ms: number): boolean {
    const notice = this.shown.get(cause);
    if (!notice || kindOf(notice) !== 'notice') return false;
    const elements = this.changes.ofLast(ms)?.map(elementOf);
    return elements?.every((one) => !one || notice.contains(one) || noticeAround(one)) ?? false;
  }
}
