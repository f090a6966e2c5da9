import {
  countSql,
  filterTests,
  quoteName,
  whereClause,
  type Condition,
  type Filter,
  type Reader,
} from '../dialect.ts';
import { answerTo } from '../session.ts';
import { oneRow, parsePieces, pieceSql, type Relation } from './pieces.ts';
import { withPinnedSettings } from './settings.ts';
import { stream } from './stream.ts';

export function postgresReader(relation: Relation): Reader {
  const { sql, kind, columns } = relation;
  const canTest = ({ column }: Condition): boolean => typeToCompare(relation, column) !== undefined;
  return {
    encoding: 'utf8',
    canTest,
    select(session, conditions, onPiece) {
      const parameters: string[] = [];
      const tests = testsOf(relation, [conditions.filter(canTest)], parameters);
      const query = `SELECT ${pieceSql(columns, oneRow)} FROM ${sql} t ${whereClause(tests)}`;
      return stream(session, withPinnedSettings(query, kind === 'v'), parameters, (text) => {
        if (text) onPiece(text);
      });
    },
    count: async (session, most) => Number(await answerTo(session, countSql(sql, 'text', most))),
    parse: (pieces) => parsePieces(pieces, columns.length),
  };
}

function typeToCompare({ columns }: Relation, column: string): string | undefined {
  return columns.find(({ name }) => name === column)?.comparesAs;
}

/** @param parameters receives the values that the tests refer to */
export function testsOf(
  relation: Relation,
  filter: Filter | undefined,
  parameters: string[],
): string[] {
  return filterTests(filter, ({ column, values }) => {
    const items = values.map((value) => JSON.stringify(String(value)));
    const list = `$${parameters.push(`{${items.join()}}`)}::text::${typeToCompare(relation, column)}[]`;
    return `t.${quoteName(column, '"')} = ANY(${list})`;
  });
}
