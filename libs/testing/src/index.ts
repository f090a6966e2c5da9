export { chromedriverPath, chromiumArgs, chromiumPath } from './chromium.ts';
export { freePort } from './free-port.ts';
export { requireProgram } from './programs.mjs';
export { run, type RunOptions, type RunResult } from './run.ts';
export type { DatabaseServer } from './database-server.ts';
export { startMariaDb } from './mariadb.ts';
export { startPostgres } from './postgres.ts';
export { otherNode } from './other-node.ts';
