/**
 * The helper process of `sqlite-helper.ts`. It is text, so that it survives any bundler and needs no
 * file of its own. It never waits for its parent while it holds a lock, because a synchronous write
 * in the parent would then wait for it in turn.
 */
export const HELPER_SCRIPT: string = `
const [name, path] = process.argv.slice(1);
const ROWS_IN_A_MESSAGE = 64;
const OPEN_EXISTING = 0x2 | 0x10000;
const connections = new Map();

const called = (start) =>
  new Promise((resolve, reject) => start((error) => (error ? reject(error) : resolve())));

async function openWithCallbacks({ Database }, file) {
  let database;
  await called((done) => (database = new Database(file, OPEN_EXISTING, done)));
  database.configure('busyTimeout', 0);
  return {
    exec: (sql) => called((done) => database.exec(sql, done)),
    close: () => called((done) => database.close(done)),
    query: (sql, onRow) =>
      called((done) =>
        database.all(sql, (error, rows) => done(error || void rows.forEach(onRow)))),
  };
}

function openSynchronous(library, file) {
  const database = new (library.DatabaseSync || library)(file, { timeout: 0 });
  return {
    exec: (sql) => database.exec(sql),
    close: () => database.close(),
    query(sql, onRow) {
      const statement = database.prepare(sql);
      if (statement.reader === false) statement.run();
      else for (const row of statement.iterate()) onRow(row);
    },
  };
}

async function answer({ id, verb, handle, text }) {
  const rows = [];
  const onRow = (row) => {
    if (rows.push({ ...row }) === ROWS_IN_A_MESSAGE) process.send({ id, rows: rows.splice(0) });
  };
  try {
    const open = name === 'sqlite3' ? openWithCallbacks : openSynchronous;
    if (verb === 'open') connections.set(handle, await open(require(path), text));
    else if (!connections.has(handle)) throw new Error('The database is not open.');
    else await connections.get(handle)[verb](text, onRow);
    if (verb === 'close') connections.delete(handle);
    process.send({ id, rows, isLast: true });
  } catch ({ message, code }) {
    process.send({ id, isLast: true, error: { message, code } });
  }
}

process.on('message', answer).on('disconnect', () => process.exit());
`;
