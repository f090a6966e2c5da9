const lastTurns = new WeakMap<object, Promise<unknown>>();

/**
 * Runs the reads of one connection one after another. A read is several statements, whose cursors
 * and savepoints must not mix with another's, and pg warns when statements queue up.
 */
export async function inTurnOn<T>(
  connection: object | undefined,
  work: () => Promise<T>,
): Promise<T> {
  if (!connection) return work();
  const earlier = lastTurns.get(connection);
  let end!: () => void;
  lastTurns.set(connection, new Promise<void>((resolve) => (end = resolve)));
  try {
    await earlier;
    return await work();
  } finally {
    end();
  }
}
