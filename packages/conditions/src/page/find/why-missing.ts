import { nearest } from '@unflake/lib-text';
import { roleOf } from '../aria/roles.ts';
import { Moment } from '../moment.ts';
import { listed, wordsOf } from '../pattern.ts';
import type { NamedStep, Route, Step } from '../protocol.ts';
import { descendants, isFrame, label, NO_PROSE, type Root } from '../tree.ts';
import { follow, type Given } from './find.ts';
import { isOfKind, sieveOf, textsOf } from './named.ts';

// A suggestion is optional, so its search is limited on a large page.
const MOST_CANDIDATES = 2000;

/** The likely reason why a route matches nothing. */
export function whyMissing(route: Route, given: Given): string | null {
  let scope: Element[] | undefined;
  for (let index = 0; index < route.steps.length; index++) {
    const step = route.steps[index]!;
    const found = follow({ ...route, steps: [step] }, given, scope);
    if (found.length === 0) {
      const reason = guess(step, scope, given);
      if (route.steps.length === 1) return reason;
      const place = `Step ${index + 1} of ${route.steps.length}${'value' in step ? `, "${step.value}",` : ''}`;
      return `${place} matches nothing.${reason ? ` ${reason}` : ''}`;
    }
    scope = found;
  }
  return null;
}

function guess(step: Step, scope: Element[] | undefined, given: Given): string | null {
  if (step.by === 'index' || step.by === 'hasText' || step.by === 'has') {
    return `The step before it matches ${scope?.length ?? 0}.`;
  }
  const roots: Root[] = scope?.map((e) => (isFrame(e) && e.contentDocument) || e) ?? [document];
  const all = roots.flatMap((root) => descendants(root));
  const elsewhere = behindBoundary(step, all, given);
  if (elsewhere) return elsewhere;
  if (step.by === 'css') return misspelling(step.value, all);
  return 'pattern' in step || 'role' in step ? otherNames(step, roots, all) : null;
}

function behindBoundary(step: Step, all: Element[], given: Given): string | undefined {
  const holder = all.find((element) => {
    if (!element.shadowRoot && !isFrame(element)) return false;
    try {
      return follow({ steps: [step] }, given, [element]).length > 0;
    } catch {
      // A frame of another origin, or one that is loading.
      return false;
    }
  });
  if (!holder) return undefined;
  const id = holder.getAttribute('id');
  const selector = id ? `#${CSS.escape(id)}` : holder.localName;
  const kind = isFrame(holder) ? 'the frame' : 'the shadow root of';
  return `It matches inside ${kind} ${label(holder)}: use locate(browser, "${selector}").locate(…).`;
}

function misspelling(selector: string, all: Element[]): string | null {
  const known: Record<string, Set<string>> = {
    '.': new Set(all.flatMap((element) => [...element.classList])),
    '#': new Set(all.flatMap((element) => element.getAttribute('id') ?? [])),
    '': new Set(all.map((element) => element.localName)),
  };
  const guessed = selector.replace(
    /\[.*?]|:[\w-]+|([.#]?)([a-z_][\w-]*)/gi,
    (whole, sign: string, name?: string) => {
      if (name === undefined || known[sign]!.has(name)) return whole;
      const otherSign = ['.', '#'].find((other) => known[other]!.has(name));
      if (otherSign) return otherSign + name;
      // Any two short names are near each other.
      return sign + ((name.length > 4 && nearest(name, known[sign]!)) || name);
    },
  );
  const isMatch = guessed !== selector && all.some((element) => element.matches(guessed));
  return isMatch ? `Did you mean "${guessed}"?` : null;
}

function otherNames(step: NamedStep, roots: Root[], all: Element[]): string | null {
  const names = new Set<string>();
  const moment = new Moment();
  const sieve = step.by === 'text' ? undefined : sieveOf(step);
  const isNoProse = (element: Element): boolean => NO_PROSE.test(element.localName);
  let count = 0;
  for (const root of roots) {
    const candidates = descendants(root, isNoProse).filter(
      (one) => !isNoProse(one) && sieve?.element(one) !== false && isOfKind(one, step, moment),
    );
    count += candidates.length;
    for (const element of candidates.slice(0, MOST_CANDIDATES)) {
      for (const text of textsOf(element, step, moment)) names.add(text);
    }
  }
  if (step.by === 'role') {
    if (count > 0) return `Elements with the role ${step.role} are named ${listed([...names])}.`;
    const unexposed = all.find((element) => roleOf(element) === step.role);
    if (unexposed)
      return `${label(unexposed)} has that role, but is hidden from assistive technology or behind a modal dialog.`;
    return `The roles there are ${listed([...new Set(all.flatMap((e) => roleOf(e) ?? []))], 15)}.`;
  }
  const wanted = wordsOf(step.pattern);
  const near = nearest(wanted, names);
  if (near) return `Did you mean ${listed([near])}?`;
  const longer = [...names]
    .filter((name) => name.includes(wanted))
    .sort((a, b) => a.length - b.length);
  if (longer.length > 0)
    return `It is only a part of ${listed(longer.slice(0, 1))}: use containing(…).`;
  return step.by === 'text' || names.size === 0 ? null : `The page has ${listed([...names])}.`;
}
