import { fieldsOf, type Session } from '../session.ts';

// A view reads its tables as its owner or, with security_invoker, as the account itself.
const VIEWS = `
  WITH RECURSIVE uses AS (
    SELECT DISTINCT v.oid AS view, d.refobjid AS source,
      CASE WHEN v.reloptions::text ~* 'security_invoker=(t|y|on|1)'
        THEN (SELECT oid FROM pg_roles WHERE rolname = current_user) ELSE v.relowner END AS reader
    FROM pg_class v
    JOIN pg_rewrite r ON r.ev_class = v.oid
    JOIN pg_depend d ON d.classid = 'pg_rewrite'::regclass AND d.objid = r.oid
      AND d.refclassid = 'pg_class'::regclass
    WHERE v.relkind = 'v'),
  blind AS (
    SELECT view FROM uses JOIN pg_class t ON t.oid = source JOIN pg_roles who ON who.oid = reader
    WHERE t.relrowsecurity AND NOT who.rolsuper AND NOT who.rolbypassrls
      AND (t.relforcerowsecurity OR NOT pg_has_role(reader, t.relowner, 'USAGE'))
    UNION SELECT uses.view FROM uses JOIN blind ON blind.view = uses.source)
  SELECT view::text FROM blind`;

/** The OIDs of the views that read a table through a row policy. */
export async function viewsWithHiddenRows(session: Session): Promise<number[]> {
  return (await fieldsOf(session, VIEWS)).map(Number);
}
