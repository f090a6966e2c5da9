import type { Settings } from '../core/options.ts';
import type { Kind } from '../core/outline.ts';
import { Declarations, type DeclareTest } from './declarations.ts';
import { splitTable, withRowIndex } from './table.ts';

export type Declare = (...args: unknown[]) => unknown;

/** What all variants of one `describe` or `it` share. */
export interface Family {
  kind: Kind;
  settings: Settings;
  /** The runner's way to declare one of this kind as skipped. */
  skip: () => Declare;
  declareTest: DeclareTest;
}

const VARIANTS = /^(only|skip|todo|concurrent|sequential|shuffle|failing|fails|expectFailure)$/;
const VARIANT_MAKERS = /^(skipIf|runIf|extend|override)$/;

const nothing = (): void => {};

export function wrap(original: Declare, family: Family): Declare {
  const declare: Declare = (...args) => declareOne(original, family.skip, family, args);
  // Runners make variants on demand and without end, as in `it.concurrent.only.each`.
  return new Proxy(declare, {
    get(_, key) {
      if (key in Function.prototype) return Reflect.get(declare, key) as unknown;
      const member: unknown = Reflect.get(original, key);
      if (typeof member !== 'function' || typeof key !== 'string') return member;
      const call: Declare = (...args) => (member as Declare).apply(original, args);
      if (VARIANTS.test(key)) return wrap(member as Declare, family);
      if (key === 'each' || key === 'for') return wrapTable(call, key, family);
      if (!VARIANT_MAKERS.test(key)) return member;
      return (...args: unknown[]) => wrap(call(...args) as Declare, family);
    },
  });
}

function wrapTable(withTable: Declare, key: 'each' | 'for', family: Family): Declare {
  return (...table) => {
    const rows = splitTable(table, key === 'each');
    if (!rows) return withTable(...table);
    return (title: unknown, ...rest: unknown[]): void => {
      rows.forEach((row, index) => {
        const skip = (): Declare =>
          (Reflect.get(family.skip(), key) as Declare).apply(family.skip(), row) as Declare;
        const rowTitle = withRowIndex(titleText(title), index);
        declareOne(withTable(...row) as Declare, skip, family, [rowTitle, ...rest]);
      });
    };
  };
}

function declareOne(run: Declare, skip: () => Declare, family: Family, args: unknown[]): unknown {
  const [title, rest] = splitTitle(args);
  const declarations = Declarations.current(family.declareTest);
  const { selection } = declarations;
  const item = declarations.add(family.kind, title, family.settings);
  const numberedTitle = item.prefix() + title;
  // What is left out is still declared, so that a reporter gives the rest the same numbers.
  if (family.kind === 'test') {
    return selection.includes(item) ? run(numberedTitle, ...rest) : skip()(numberedTitle, nothing);
  }
  const scoped = rest.map((arg) =>
    typeof arg === 'function'
      ? function (this: unknown, ...given: unknown[]) {
          return declarations.inside(item, () => (arg as Declare).apply(this, given));
        }
      : arg,
  );
  return (selection.enters(item) ? run : skip())(numberedTitle, ...scoped);
}

/** Jest and Vitest take a class or a function as a title, and node:test needs no title at all. */
function splitTitle(args: unknown[]): [title: string, rest: unknown[]] {
  const [first, ...rest] = args;
  const body = args.find((arg) => typeof arg === 'function');
  const isUntitled =
    typeof first === 'object' ||
    (typeof first === 'function' && !rest.some((arg) => typeof arg === 'function'));
  return isUntitled && body ? [titleText(body), args] : [titleText(first), rest];
}

function titleText(title: unknown): string {
  return typeof title === 'function' ? title.name || '<anonymous>' : String(title);
}
