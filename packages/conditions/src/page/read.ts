import { frameworkWork } from '@unflake/lib-tracker/frameworks';
import { find, type Given } from './find/find.ts';
import { whyMissing } from './find/why-missing.ts';
import type { Answer, Aspect, Circumstances, Query } from './protocol.ts';
import { obstacleTo } from './see/states.ts';
import { readTable } from './see/table.ts';
import { TextReader } from './see/text.ts';
import { readAttribute, readProperty, readValue } from './see/values.ts';
import { Visibility } from './see/visibility.ts';
import { requireAnswerable, toTrouble } from './trouble.ts';
import { baselineOf, takeBaseline } from './watch/baseline.ts';
import { requireAngular } from './work/angular.ts';
import { readSurroundings, readWork } from './work/pending.ts';

/** One part of the work for a query, whose result a recording may cache. */
export interface Stage {
  key: string;
  /** The elements that it reads. Undefined for the search that finds them. */
  subjects?: Element[];
  /** Whether the result can change without a mutation or an event. */
  isVolatile?: boolean;
}

export type Take = <T>(stage: Stage, compute: (visibility: Visibility) => T) => T;

const VOLATILE = /^(property|value|selected|focused|clickable)$/;
const OF_WHOLE_PAGE = /^(frameworks|work|surroundings)$/;

/** Answers every query from the same state of the page. `take` may supply cached results. */
export function read(
  queries: Query[],
  circumstances: Circumstances,
  given: Given,
  take?: Take,
): Answer[] {
  const visibility = new Visibility();
  return queries.map((query, index) => {
    const takeOwn: Take = (stage, compute) =>
      take && !OF_WHOLE_PAGE.test(query.aspect.read)
        ? take({ ...stage, key: `${index} ${stage.key}` }, compute)
        : compute(visibility);
    try {
      requireAnswerable(circumstances);
      requireAngular(circumstances);
      return answer(query, given, takeOwn);
    } catch (error) {
      return toTrouble(error);
    }
  });
}

function answer({ route, aspect, baseline }: Query, given: Given, take: Take): Answer {
  if (aspect.read === 'whyMissing') return { reading: route ? whyMissing(route, given) : null };
  const elements = take({ key: 'search' }, (visibility) => find(route, given, visibility));
  const isVolatile = VOLATILE.test(aspect.read);
  const readOf = (key: string, subjects: Element[]): unknown =>
    take({ key, subjects, isVolatile }, (visibility) => readAspect(aspect, subjects, visibility));
  if (!baseline) return { reading: readOf('all', elements) };

  if (!baseline.isTaken) takeBaseline(baseline.key, elements);
  const before = baselineOf(baseline.key);
  if (aspect.read === 'replaced') {
    const left = [...(before ?? [])].filter(isOnPage).length;
    return { reading: before ? { before: before.size, left } : null };
  }
  const fresh = elements.filter((element) => !before?.has(element));
  const reading = readOf('all', elements);
  if (fresh.length === 0) return { reading };
  return { reading, fresh: fresh.length === elements.length ? reading : readOf('fresh', fresh) };
}

/** An element stays connected to its document even after its frame has navigated away. */
function isOnPage(element: Element): boolean {
  return element.isConnected && element.ownerDocument.defaultView !== null;
}

function readAspect(aspect: Aspect, elements: Element[], visibility: Visibility): unknown {
  const texts = new TextReader(visibility, aspect.read === 'content' ? 'content' : 'shown');
  switch (aspect.read) {
    case 'count':
      return elements.length;
    case 'text':
    case 'content':
      return elements.map((element) => texts.of(element));
    case 'shownText': {
      // An empty element has no size, and nothing hides it.
      const shown =
        elements.find((element) => visibility.isVisible(element)) ??
        elements.find(
          (element) =>
            visibility.isDrawn(element) &&
            visibility.shows(element) &&
            !element.textContent?.trim(),
        );
      return { count: elements.length, text: shown ? texts.of(shown) : null };
    }
    case 'value':
      return elements.map((element) => readValue(element, visibility));
    case 'attribute':
      return elements.map((element) => readAttribute(element, aspect.name));
    case 'property':
      return elements.map((element) => readProperty(element, aspect.name));
    case 'table':
      return readTable(elements, visibility);
    case 'frameworks':
      return frameworkWork(window);
    case 'work':
      return readWork(aspect.question);
    case 'surroundings':
      return readSurroundings(aspect.question);
    case 'whyHidden': {
      const isAllHidden = elements.length > 0 && !elements.some((e) => visibility.isVisible(e));
      return isAllHidden ? visibility.whyHidden(elements[0]!) : null;
    }
    case 'whyMissing':
    case 'replaced':
      throw new Error(
        'replaced() needs the action option of waitFor, which tells it what "before" is',
      );
    default:
      return { count: elements.length, obstacle: obstacleTo(aspect.read, elements, visibility) };
  }
}
