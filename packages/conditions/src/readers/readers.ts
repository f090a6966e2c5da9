import { inTurn } from '@unflake/lib-control-flow';
import { checkOptions } from '@unflake/lib-input';
import { captureCallSite, plural, type CallSite } from '@unflake/lib-text';
import { verdict, type Check, type Finding } from '../checks/check.ts';
import { whyNotShown } from '../checks/hints.ts';
import { probeCheck } from '../checks/probe-check.ts';
import { valueOf } from '../checks/run-wait.ts';
import { tableCheck } from '../conditions/rows.ts';
import { toRows } from '../conditions/table-rows.ts';
import { checkName, fieldsAmong } from '../conditions/values.ts';
import { elementsOf } from '../targets/elements.ts';
import type { Target } from '../targets/target.ts';
import { resolveSettings, type WaitOptions } from '../waits/options.ts';

export type ReadOptions = Pick<WaitOptions, 'timeout' | 'signal' | 'message'>;

function read<T>(
  caller: string,
  check: Check<T>,
  site: CallSite,
  options?: ReadOptions,
): Promise<T> {
  checkOptions(caller, options, ['timeout', 'signal', 'message']);
  const settings = resolveSettings<T>(caller, options);
  return inTurn(() => valueOf({ check, settings, site, kind: 'read' }));
}

/**
 * The visible text of every matching element, from one moment of the page. It does not wait for a
 * match. Each run of white space, line breaks included, is one space.
 */
export function readTexts(target: Target, options?: ReadOptions): Promise<string[]> {
  const elements = elementsOf('readTexts', target);
  const check = probeCheck(
    elements,
    { read: 'text' },
    `the texts of ${elements.description}`,
    (texts) => verdict(true, texts, plural(texts.length, 'element')),
  );
  return read('readTexts', check, captureCallSite(readTexts), options);
}

/** Waits for a match that is visible, or merely empty, and gives the text of the first. */
export function readText(target: Target, options?: ReadOptions): Promise<string> {
  const elements = elementsOf('readText', target);
  const check = probeCheck(
    elements,
    { read: 'shownText' },
    `the text of ${elements.description}`,
    ({ count, text }): Finding<string> => {
      if (text !== null) return verdict(true, text, 'a text');
      const seen = `${plural(count, 'element')}${count > 0 ? ', not visible' : ''}`;
      return { answer: 'no', seen, hint: () => whyNotShown(elements) };
    },
  );
  return read('readText', check, captureCallSite(readText), options);
}

/** Waits for a match that is, labels or wraps a field, visible or not, and gives the value of the first. */
export function readValue(target: Target, options?: ReadOptions): Promise<string> {
  const elements = elementsOf('readValue', target);
  const check = probeCheck(
    elements,
    { read: 'value' },
    `the value of ${elements.description}`,
    (found): Finding<string> => {
      const fields = fieldsAmong(found);
      return Array.isArray(fields) ? verdict(true, fields[0]!.value, 'a value') : fields;
    },
  );
  return read('readValue', check, captureCallSite(readValue), options);
}

/** Waits for a match, visible or not, and gives the attribute of the first, or null if it has none. */
export function readAttribute(
  target: Target,
  name: string,
  options?: ReadOptions,
): Promise<string | null> {
  const elements = elementsOf('readAttribute', target);
  checkName('readAttribute', name);
  const check = probeCheck(
    elements,
    { read: 'attribute', name },
    `an attribute of ${elements.description}`,
    (found) => verdict(found.length > 0, found[0]?.value ?? null, plural(found.length, 'element')),
  );
  return read('readAttribute', check, captureCallSite(readAttribute), options);
}

/**
 * The records of a `<table>`, an ARIA table or grid, or an element that holds one: in screen order,
 * each keyed by header. It waits for the table to be there. Of a grid that draws only some of its
 * rows or columns, it gives those that are drawn.
 */
export function readTable(
  target: Target,
  options?: ReadOptions,
): Promise<Record<string, string>[]> {
  const elements = elementsOf('readTable', target);
  const check = tableCheck(elements, `a table at ${elements.description}`, (table) =>
    verdict(true, toRows(table), plural(table.rows.length, 'row')),
  );
  return read('readTable', check, captureCallSite(readTable), options);
}
