import { pendingWork } from './work/frameworks.ts';
import { find, type Given } from './find/find.ts';
import type { Answer, Aspect, PropertyValue, Query } from './protocol.ts';
import { obstacleTo } from './see/states.ts';
import { readTable } from './see/table.ts';
import { requireParsed, toTrouble } from './trouble.ts';
import { Visibility } from './see/visibility.ts';
import { visibleText } from './see/text.ts';

/** Answers every query from one moment of the page. */
export function read(queries: Query[], given: Given): Answer[] {
  const visibility = new Visibility();
  return queries.map(({ steps, aspect }) => {
    try {
      requireParsed(document);
      return { reading: readAspect(aspect, find(steps, given), visibility) };
    } catch (error) {
      return toTrouble(error);
    }
  });
}

function readAspect(aspect: Aspect, elements: Element[], visibility: Visibility): unknown {
  switch (aspect.read) {
    case 'count':
      return elements.length;
    case 'text':
      return elements.map((element) => visibleText(element, visibility));
    case 'attribute':
      return elements.map((element) => element.getAttribute(aspect.name));
    case 'property':
      return elements.map((element) => readProperty(element, aspect.name));
    case 'table':
      return readTable(elements, visibility);
    case 'activity':
      return pendingWork();
    default:
      return { count: elements.length, obstacle: obstacleTo(aspect.read, elements, visibility) };
  }
}

function readProperty(element: Element, name: string): PropertyValue {
  if (!(name in element)) return { missing: true };
  const value = (element as unknown as Record<string, unknown>)[name];
  if (value === undefined || (typeof value === 'number' && !isFinite(value))) {
    return { special: String(value) };
  }
  // Anything else would arrive as `{}`, and compare equal to the wrong things.
  const isData = /^\[object (String|Number|Boolean|Null|Array|Object|DOMStringMap)]$/;
  if (!isData.test(Object.prototype.toString.call(value))) {
    throw new Error(`the property "${name}" does not hold plain data`);
  }
  return { value: JSON.parse(JSON.stringify(value)) as unknown };
}
