import { quoteName, whereClause, type Condition, type OnPiece, type Reader } from '../dialect.ts';
import type { Session } from '../session.ts';
import { oneRow, parsePieces, pieceSql, type Relation } from './pieces.ts';
import { withPinnedSettings } from './settings.ts';
import { stream } from './stream.ts';
import { scanVersions } from './versions.ts';

export function postgresReader(relation: Relation): Reader {
  const { sql, kind, columns } = relation;
  return {
    encoding: 'utf8',
    scan(session, sink) {
      // The children of an inheritance parent are read as tables of their own.
      const from = `${kind === 'r' ? 'ONLY ' : ''}${sql}`;
      const tests = sink.without.length > 0 ? [`t.tableoid NOT IN (${sink.without.join()})`] : [];
      return relation.byVersions
        ? scanVersions(session, relation, { from, tests }, sink)
        : selectRows(session, relation, `${from} t ${whereClause(tests)}`, [], sink.piece);
    },
    select(session, conditions, onPiece) {
      const parameters: string[] = [];
      const tests = conditions.flatMap(({ column, value }: Condition) => {
        const { comparesAs } = columns.find(({ name }) => name === column)!;
        if (!comparesAs) return [];
        return `t.${quoteName(column, '"')} = $${parameters.push(String(value))}::text::${comparesAs}`;
      });
      return selectRows(session, relation, `${sql} t ${whereClause(tests)}`, parameters, onPiece);
    },
    parse: (pieces) => parsePieces(pieces, columns.length),
  };
}

function selectRows(
  session: Session,
  { columns, kind }: Relation,
  rows: string,
  parameters: readonly string[],
  onPiece: OnPiece,
): Promise<void> {
  const query = withPinnedSettings(
    `SELECT ${pieceSql(columns, oneRow)} FROM ${rows}`,
    kind === 'v',
  );
  return stream(session, query, parameters, (text) => {
    if (text) onPiece(text);
  });
}
