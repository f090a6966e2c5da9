import type { Session } from '../session.ts';
import { rowsOf, textLiteral } from './statements.ts';

/** Any account may stop its own statements, and the transaction around one lives on. */
export async function mysqlCancel(twin: Session, { tag }: Session): Promise<void> {
  const running = await rowsOf<[id: string]>(
    twin,
    ['ID'],
    `FROM information_schema.PROCESSLIST WHERE LOCATE(${textLiteral(tag)}, INFO) = 1`,
  );
  for (const [id] of running) await twin.tidy(`KILL QUERY ${Number(id)}`);
}
