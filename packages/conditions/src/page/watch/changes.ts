// Listens for whatever could change a reading, so that a costly one need not be repeated at every frame.
import { Budget } from '../budget.ts';
import { now } from '../timer.ts';
import { isElement, isFrame } from '../tree.ts';
import { COST_OF_RECORD, EVERYTHING } from './sampler.ts';

/** `'styles'` means that any element may look different, and `'unknown'` that any node may have changed. */
export type Change = MutationRecord | 'styles' | 'unknown';

type Scope = Document | ShadowRoot;

// Each of these goes with a state that a selector or a media query can depend on.
const EVENTS =
  'pointerover pointerdown pointerup focusin focusout input change reset toggle slotchange load resize hashchange animationend transitionend';
// A page that changes too fast for us to follow is left alone for this long.
const DEAF_FOR = 2000;

export class Changes {
  private readonly observer = new MutationObserver((records) => this.report(records));
  private readonly budget = new Budget(now, { share: 0.04, burst: 100 });
  private readonly scopes = new Set<Scope>();
  /** Custom elements that are yet to be defined. Nothing announces the shadow root that they get. */
  private readonly awaited = new Set<Element>();
  private deafUntil = 0;
  private sheets = '';
  private readonly onEvent = (event: Event): void => {
    const target = event.target as Node;
    if (event.type === 'load' && isElement(target) && isFrame(target)) this.discover(target);
    this.listener('styles');
  };

  constructor(private readonly listener: (change: Change) => void) {}

  /** Begins to listen, unless it does already or the page is too busy for it. */
  listen(): void {
    if (this.scopes.size > 0 || now() < this.deafUntil) return;
    this.observe(document);
    this.sheets = describeSheets();
  }

  /** Reports what has happened since the last report. */
  catchUp(): void {
    if (this.scopes.size === 0) return this.listener('unknown');
    this.report(this.observer.takeRecords());
    for (const element of this.awaited) {
      if (element.isConnected && !element.shadowRoot) continue;
      this.awaited.delete(element);
      this.discover(element);
      if (element.isConnected) this.listener('unknown');
    }
    const sheets = describeSheets();
    if (sheets !== this.sheets) this.listener('styles');
    this.sheets = sheets;
  }

  stop(): void {
    this.observer.disconnect();
    for (const scope of this.scopes) {
      for (const type of EVENTS.split(' '))
        for (const target of targetsOf(scope)) target.removeEventListener(type, this.onEvent, true);
    }
    this.scopes.clear();
    this.awaited.clear();
  }

  private report(records: MutationRecord[]): void {
    if (records.length === 0) return;
    const start = now();
    for (const record of records) {
      for (const node of record.addedNodes) {
        if (!isElement(node)) continue;
        for (const element of [node, ...node.querySelectorAll('*')]) this.discover(element);
      }
      this.listener(record);
    }
    // The charge is capped, since one slow batch comes from a big render or a stalled machine, not from us.
    this.budget.spend(Math.min(now() - start + records.length * COST_OF_RECORD, 20));
    if (this.budget.left() > 0) return;
    this.stop();
    this.deafUntil = now() + DEAF_FOR;
  }

  private observe(scope: Scope): void {
    if (this.scopes.has(scope)) return;
    this.scopes.add(scope);
    this.observer.observe(scope, EVERYTHING);
    for (const type of EVENTS.split(' '))
      for (const target of targetsOf(scope)) target.addEventListener(type, this.onEvent, true);
    const all = scope.querySelectorAll('*');
    for (let index = 0; index < all.length; index++) this.discover(all[index]!);
  }

  private discover(element: Element): void {
    const inner = isFrame(element) ? element.contentDocument : element.shadowRoot;
    if (inner) this.observe(inner);
    else if (element.localName.includes('-') && !element.matches(':defined'))
      this.awaited.add(element);
  }
}

function targetsOf(scope: Scope): EventTarget[] {
  return scope === document ? [scope, window] : [scope];
}

/** A script can add and remove rules without a mutation. */
function describeSheets(): string {
  const sheets = [...document.styleSheets, ...(document.adoptedStyleSheets ?? [])];
  return sheets.map((sheet) => (sheet.disabled ? 'off' : countRules(sheet))).join();
}

function countRules(sheet: CSSStyleSheet): number {
  // Nobody on the page can read or change the sheet of another origin.
  if (sheet.href && !sheet.href.startsWith(`${location.origin}/`)) return 0;
  try {
    return sheet.cssRules.length;
  } catch {
    return 0;
  }
}
