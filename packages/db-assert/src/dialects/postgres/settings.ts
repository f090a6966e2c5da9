const FORMATS = `('DateStyle', 'ISO'), ('IntervalStyle', 'postgres'), ('extra_float_digits', '3'),
  ('bytea_output', 'hex')`;

/**
 * Wraps a query of one text column, so that values print the same whatever the session's settings.
 * The statement sets them, runs the query and puts them back, so nothing else on the connection
 * ever sees them. The result gains some empty rows.
 * @param keepTimeZone for a view, whose own expressions may depend on the zone
 */
export function withPinnedSettings(query: string, keepTimeZone = false): string {
  return `
    WITH unflake_settings AS (
      SELECT name, pinned, current_setting(name) AS own
      FROM (VALUES ${FORMATS}${keepTimeZone ? '' : `, ('TimeZone', 'UTC')`}) AS s(name, pinned))
    SELECT left(set_config(name, pinned, true), 0) FROM unflake_settings WHERE own <> pinned
    UNION ALL (${query})
    UNION ALL SELECT left(set_config(name, own, true), 0) FROM unflake_settings WHERE own <> pinned`;
}

/** For a view's rows within `withPinnedSettings`: it gives the query the session's own zone back. */
export function inOwnTimeZone(query: string): string {
  const set = (value: string): string =>
    `SELECT left(set_config(name, ${value}, true), 0) FROM unflake_settings WHERE name = 'TimeZone'`;
  return `${set('own')} UNION ALL (${query}) UNION ALL ${set('pinned')}`;
}
