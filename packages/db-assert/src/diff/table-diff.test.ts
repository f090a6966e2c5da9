import { expect, test } from 'vitest';
import { diffOf, row, RULES, shape } from '../../test/rows.ts';
import { cellOf, type StoredRow } from './stored-row.ts';
import {
  diffTable,
  tablesWithMore,
  toChanges,
  toTableChanges,
  unchanged,
  updateFinder,
  withAlterations,
} from './table-diff.ts';

const [a, b] = [
  { id: 1, n: 1, name: 'a' },
  { id: 2, n: 2, name: 'b' },
];
const none = { removed: [], added: [] };
const changesOf = (...args: Parameters<typeof diffOf>) => toTableChanges(diffOf(...args)!);

test('a row with the same key is an update, and any other an insert or a delete', () => {
  expect(
    changesOf(
      [a, b],
      [
        { ...a, name: null },
        { ...b, id: 3 },
      ],
    ),
  ).toStrictEqual({
    inserted: [{ ...b, id: 3 }],
    updated: [{ before: a, after: { ...a, name: null }, columns: ['name'] }],
    deleted: [b],
  });
});

test('each kind of change counts alone, and equal rows are none', () => {
  expect(changesOf([], [a]).inserted).toEqual([a]);
  expect(changesOf([a], []).deleted).toEqual([a]);
  expect(diffOf([a], [a])).toBeUndefined();
});

test('an insert and an update do not cancel out', () => {
  expect(changesOf([a], [{ ...a, n: 9 }, b])).toMatchObject({
    inserted: [b],
    updated: [{ columns: ['n'] }],
  });
});

test.each([
  ['name', 'null'],
  ['name', ''],
  ['n', 0],
])('NULL in %s is not %j', (column, value) => {
  expect(changesOf([{ ...a, [column]: null }], [{ ...a, [column]: value }]).updated).toMatchObject([
    { before: { [column]: null }, after: { [column]: value }, columns: [column] },
  ]);
});

test("the user's key replaces the primary key", () => {
  expect(changesOf([a], [{ ...a, id: 5 }], { key: ['name'] }).updated).toMatchObject([
    { columns: ['id'] },
  ]);
});

test('rows with a duplicate key are not paired by guessing', () => {
  const [twin, next] = [
    { ...a, n: 5 },
    { ...a, n: 6 },
  ];
  expect(changesOf([a, twin], [next])).toEqual({
    inserted: [next],
    updated: [],
    deleted: [a, twin],
  });
  expect(changesOf([next], [a, twin])).toEqual({
    inserted: [a, twin],
    updated: [],
    deleted: [next],
  });
});

test('an ignored column makes no update, and is left out of the columns', () => {
  const ignores = (name: string) => name === 'n';
  expect(diffOf([a], [{ ...a, n: 9 }], { ignores })).toBeUndefined();
  expect(diffOf([a], [{ ...a, n: 9 }], { ignores, key: [] })).toBeUndefined();
  expect(changesOf([a], [{ id: 1, n: 9, name: 'z' }], { ignores }).updated).toMatchObject([
    { columns: ['name'] },
  ]);
});

test('ignoring the key does not hide a replaced row', () => {
  const changes = changesOf([a], [{ ...a, id: 5 }], { ignores: (name) => name === 'id' });
  expect(changes).toMatchObject({ inserted: [{ id: 5 }], deleted: [a] });
});

test('a change counts if the row is in scope before or after it', () => {
  const isInScope = (each: StoredRow) => cellOf(each, 'n')!.value === 1;
  expect(diffOf([b], [{ ...b, name: 'z' }], { isInScope })).toBeUndefined();
  expect(diffOf([b], [{ ...b, id: 3 }], { isInScope })).toBeUndefined();
  expect(
    changesOf(
      [a, b],
      [
        { ...a, n: 2 },
        { ...b, n: 1 },
      ],
      { isInScope },
    ).updated,
  ).toHaveLength(2);
});

test('a table that appears or goes is reported, even when empty', () => {
  const empty = { inserted: [], updated: [], deleted: [] };
  expect(toTableChanges(diffTable(undefined, shape(['id']), none, RULES)!)).toStrictEqual({
    ...empty,
    schema: 'created',
  });
  expect(toTableChanges(diffTable(shape(['id']), undefined, none, RULES)!)).toStrictEqual({
    ...empty,
    schema: 'dropped',
  });
});

test('an altered table lists its differences, and is compared on the columns that remain', () => {
  const after = shape(['name', 'n', 'age'], ['name', 'n']);
  after.columns[1]!.definition = 'bigint';
  const rows = { removed: [row(a)], added: [row({ name: 'a', n: 1, age: '3' })] };
  expect(toTableChanges(diffTable(shape(['id', 'n', 'name']), after, rows, RULES)!)).toEqual({
    inserted: [],
    updated: [],
    deleted: [],
    schema: 'altered',
    alterations: [
      'dropped column id',
      'changed column n from integer to bigint',
      'added column age',
      'changed the primary key from (id) to (name, n)',
    ],
  });
});

test('a key with a new column cannot pair rows', () => {
  const rows = { removed: [row({ n: 1, name: 'a' })], added: [row({ n: 1, name: 'b', id: 1 })] };
  const diff = diffTable(
    shape(['n', 'name'], []),
    shape(['n', 'name', 'id'], ['n', 'id']),
    rows,
    RULES,
  );
  expect(toTableChanges(diff!)).toMatchObject({
    inserted: [{ name: 'b' }],
    deleted: [{ name: 'a' }],
  });
});

test('altering an ignored column is no change', () => {
  const rules = { ...RULES, ignores: (name: string) => name === 'n' };
  expect(diffTable(shape(['id']), shape(['id', 'n']), none, rules)).toBeUndefined();
});

test('one view has more changes than another only if the other lacks one of them', () => {
  const each = [
    diffOf([], [a])!,
    diffOf([], [b])!,
    diffOf([a], [])!,
    diffOf([b], [])!,
    diffOf([a], [{ ...a, n: 2 }])!,
    diffOf([a], [{ ...a, n: 3 }])!,
    diffOf([], [a], { label: 'teams' })!,
    diffTable(undefined, shape(['id']), none, RULES)!,
  ];
  for (const one of each) {
    for (const other of each)
      expect(tablesWithMore([one], [other])).toEqual(one === other ? [] : [one.label]);
  }
  expect(tablesWithMore([each[0]!], [diffOf([], [a, b])!])).toEqual([]);
});

test('updates that are already known count, and the finished ones come first', () => {
  const table = shape(['id', 'n', 'name']);
  const update = { before: row(a), after: row({ ...a, n: 2 }), columns: ['n'] };
  const finished = { before: b, after: { ...b, n: 3 }, columns: ['n'] };
  const updatesOf = (known: object) =>
    toChanges([diffTable(table, table, { ...none, ...known }, RULES)!]).users!.updated;
  expect(updatesOf({ finished: [finished] })).toEqual([finished]);
  expect(updatesOf({ updated: [update], finished: [finished] })).toEqual([
    finished,
    { before: a, after: { ...a, n: 2 }, columns: ['n'] },
  ]);
});

test('an inheritance child that comes or goes changes rows, not the schema', () => {
  const rules = { ...RULES, isPart: true };
  expect(diffTable(undefined, shape(['id']), none, rules)).toBeUndefined();
  const diff = diffTable(shape(['id']), undefined, { removed: [row({ id: 1 })], added: [] }, rules);
  expect(toTableChanges(diff!)).toStrictEqual({ inserted: [], updated: [], deleted: [{ id: 1 }] });
});

test('rows of one layout are compared by place, and those of two layouts by name', () => {
  const before = row(a);
  const sameLayout = { columns: before.columns, raw: ['1', '1', 'z'] };
  for (const after of [sameLayout, row({ name: 'z', n: 1, id: 1 })]) {
    expect(updateFinder(['id', 'n', 'name'], RULES)(before, after)!.columns).toEqual(['name']);
  }
});

test('without a key, a changed row is a delete and an insert', () => {
  expect(changesOf([a], [{ ...a, n: 2 }], { key: [] })).toEqual({
    inserted: [{ ...a, n: 2 }],
    updated: [],
    deleted: [a],
  });
});

test('further alterations join those of a diff, or make one', () => {
  const empty = { label: 'users', key: [], inserted: [], updated: [], deleted: [] };
  expect(unchanged('users')).toEqual({ ...empty, alterations: [] });
  const first = withAlterations(undefined, 'users', ['one']);
  expect(withAlterations(first, 'users', ['two'])).toEqual({
    ...empty,
    schema: 'altered',
    alterations: ['one', 'two'],
  });
  expect(withAlterations({ ...first, schema: 'created' }, 'users', []).schema).toBe('created');
  expect(tablesWithMore([first], [withAlterations(undefined, 'users', ['two'])])).toEqual([
    'users',
  ]);
});

test("a view's changes are compared with those of the same table in the other view", () => {
  const [users, teams] = [diffOf([], [a])!, diffOf([], [b], { label: 'teams' })!];
  expect(tablesWithMore([users, teams], [teams, users])).toEqual([]);
});
