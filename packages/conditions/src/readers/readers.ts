import { checkOptions } from '@unflake/lib-input';
import type { Look } from '@unflake/lib-polling';
import { captureCallSite, plural, type CallSite } from '@unflake/lib-text';
import { verdict, type Check } from '../checks/check.ts';
import { probeCheck } from '../checks/probe-check.ts';
import { inTurn } from '@unflake/lib-control-flow';
import { normalise } from '../page/normalise.ts';
import type { Table } from '../page/protocol.ts';
import { elementsOf } from '../targets/elements.ts';
import type { Target } from '../targets/target.ts';
import { resolveSettings, type WaitOptions } from '../waits/options.ts';
import { valueOf } from '../checks/run-wait.ts';

export type ReadOptions = Pick<WaitOptions, 'timeout' | 'signal' | 'message'>;

type Row = Record<string, string>;

function read<T>(
  caller: string,
  check: Check<T>,
  site: CallSite,
  options?: ReadOptions,
): Promise<T> {
  checkOptions(caller, options, ['timeout', 'signal', 'message']);
  const settings = resolveSettings<T>(caller, options);
  return inTurn(() => valueOf({ check, settings, site }));
}

/** The visible text of every matching element, from one moment of the page. */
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

/** The visible body rows of a `<table>`, each keyed by header. It waits for the table to be there. */
export function readTable(target: Target, options?: ReadOptions): Promise<Row[]> {
  const elements = elementsOf('readTable', target);
  const description = `a table at ${elements.description}`;
  const check = probeCheck(elements, { read: 'table' }, description, (table): Look<Row[]> => {
    if (typeof table === 'string') return { answer: 'no', seen: table };
    return verdict(true, toRows(table), plural(table.rows.length, 'row'));
  });
  return read('readTable', check, captureCallSite(readTable), options);
}

/** Every column gets a key of its own, so that no cell is lost. */
function toRows({ headers, rows }: Table): Row[] {
  const width = rows.reduce((widest, cells) => Math.max(widest, cells.length), headers.length);
  const keys = new Set<string>();
  for (let column = 0; column < width; column++) {
    const name = normalise(headers[column] ?? '') || `column ${column + 1}`;
    let key = name;
    for (let copy = 2; keys.has(key); copy++) key = `${name} (${copy})`;
    keys.add(key);
  }
  const columns = [...keys];
  return rows.map((cells) => Object.fromEntries(columns.map((key, i) => [key, cells[i] ?? ''])));
}
