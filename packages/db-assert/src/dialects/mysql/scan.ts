import { unexpectedReply, type OnField } from '../../drivers/driver.ts';
import type { ScanOutcome, ScanRequest } from '../dialect.ts';
import type { Session } from '../session.ts';
import type { Server } from './limits.ts';
import { fieldsSql, rowJoiner, whereSql, type Relation } from './read.ts';
import { NO_LIMIT, withShortLockWait } from './statements.ts';

/** One table's share of the statement. Its rows are padded to the width of the widest share. */
interface Part {
  fields: string[];
  from: string;
  onField: OnField;
}

const SMALL_BYTES = 2 ** 17;
const LARGE_BYTES = 2 ** 18;
const LONGEST_GROUP = 2 ** 19;
const MARKER = '!';

const NOT_SMALL = 'is not small';
const HAS_LARGE_ROWS = 'has large rows';

export async function mysqlScan(
  session: Session,
  requests: readonly ScanRequest[],
  relations: ReadonlyMap<string, Relation>,
  server: Server,
): Promise<ScanOutcome> {
  if (requests.length === 0) return 'complete';
  const notesSoFar = (): number => requests.reduce((sum, { notes }) => sum + notes.size, 0);
  const notesBefore = notesSoFar();
  const parts = requests.map((each) => partFor(each, relations.get(each.table.sql)!, server));
  const width = Math.max(...parts.map(({ fields }) => fields.length));
  const select = (fields: string[]): string =>
    `SELECT ${Array.from({ length: width }, (_, at) => `${fields[at] ?? 'NULL'} AS p${at}`).join(', ')}`;
  const marker = select([`CAST('${MARKER}' AS BINARY)`]);
  const terms = parts.flatMap(({ fields, from }) => [`${select(fields)} FROM ${from}`, marker]);
  const query = withShortLockWait(`${terms.join(' UNION ALL ')} ${NO_LIMIT}`, [
    `group_concat_max_len = ${LONGEST_GROUP}`,
  ]);

  let [index, column, isMarker] = [0, 0, false];
  await session.query(query, [], (text) => {
    if (column === 0) isMarker = text === MARKER;
    if (!isMarker && column < parts[index]!.fields.length) parts[index]!.onField(text);
    column = (column + 1) % width;
    if (column === 0 && isMarker) index++;
  });
  if (index !== parts.length) throw unexpectedReply('a result ended before its last table');
  return notesSoFar() > notesBefore ? 'again' : 'complete';
}

/** Tries the cheapest way to read a table. If the rows are too large for it, a note rules it out. */
function partFor({ sink, filter, notes }: ScanRequest, relation: Relation, server: Server): Part {
  const { sql, columns, bytes = Infinity } = relation;
  const from = `${sql} ${whereSql(filter)}`;
  if (notes.has(HAS_LARGE_ROWS)) {
    const fields = fieldsSql(columns, server.largestPacket);
    const onField = rowJoiner(fields.length, (texts) => {
      if (texts.some(({ length }) => length > LARGE_BYTES)) sink.alone(texts);
      else sink.piece(texts.join(''));
    });
    return { fields, from, onField };
  }

  const row = rowUnlessLarge(relation);
  // Oracle's MySQL cuts a group off after a kilobyte, unless the whole session is told otherwise.
  const mayGroup = server.isMariaDb && server.largestPacket >= 2 * LONGEST_GROUP;
  if (!mayGroup || bytes > SMALL_BYTES || notes.has(NOT_SMALL)) {
    const onField: OnField = (text) =>
      text === null ? void notes.add(HAS_LARGE_ROWS) : sink.piece(text);
    return { fields: [row], from, onField };
  }

  // A group skips NULL, so a large row is replaced by as much text as overfills the group.
  const group = `GROUP_CONCAT(IFNULL(${row}, REPEAT(' ', ${LONGEST_GROUP})) SEPARATOR '')`;
  return {
    fields: [group],
    from,
    onField(text) {
      if (text === null) return;
      if (text.length >= LONGEST_GROUP) notes.add(NOT_SMALL);
      else sink.piece(text);
    },
  };
}

/** NULL for a row with large values, which joining would copy, or fail on. */
function rowUnlessLarge({ columns }: Relation): string {
  const [row] = fieldsSql(columns, Infinity) as [string];
  const lengths = columns
    .filter(({ mostBytes }) => mostBytes === Infinity)
    .map(({ sql }) => `OCTET_LENGTH(${sql}) > ${LARGE_BYTES}`);
  return lengths.length > 0 ? `IF(${lengths.join(' OR ')}, NULL, ${row})` : row;
}
