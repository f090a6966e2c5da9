import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { freePort, run, startServer } from '@unflake/lib-testing';
import { callApi } from './call-api.ts';
import type { Server } from './server.ts';

const settings = {
  uiHost: '127.0.0.1',
  flowFile: 'flows.json',
  credentialSecret: false,
  // These three keep the server and the editor from calling out.
  telemetry: { enabled: false, updateNotification: false },
  externalModules: { palette: { allowInstall: false }, modules: { allowInstall: false } },
  editorTheme: { tours: false, palette: { catalogues: [] } },
};

/** A button that sends a name to a function, whose answer goes to the debug sidebar. */
const flow = [
  { id: 'tab', type: 'tab', label: 'Greetings' },
  node('inject', 'Start', 140, ['Greet'], {
    props: [{ p: 'payload' }],
    payload: 'Ada',
    payloadType: 'str',
    repeat: '',
  }),
  node('function', 'Greet', 300, ['Show'], { func: 'return msg;', outputs: 1 }),
  node('debug', 'Show', 460, [], { active: true, tosidebar: true, complete: 'payload' }),
];

function node(type: string, name: string, x: number, next: string[], rest: object): object {
  return { id: name, z: 'tab', type, name, x, y: 100, wires: next.map((id) => [id]), ...rest };
}

const FOLDER = fileURLToPath(new URL('../../node-red', import.meta.url));

/**
 * Node-RED depends on npm, which in our own node_modules would replace the user's npm in every
 * script. So it has a folder and a lockfile to itself.
 */
export async function installNodeRed(): Promise<void> {
  const { exitCode, output } = await run('npm', ['install', '--no-save', '--prefix', FOLDER], {
    cwd: FOLDER,
  });
  if (exitCode !== 0) throw new Error(`Could not install Node-RED:\n${output}`);
}

export async function startNodeRed(): Promise<Server> {
  const program = join(FOLDER, 'node_modules/node-red/red.js');
  const port = await freePort();
  const stop = await startServer((folder) => {
    const file = join(folder, 'settings.js');
    writeFileSync(file, `module.exports = ${JSON.stringify({ ...settings, uiPort: port })};`);
    return {
      serve: [process.execPath, program, '--userDir', folder, '--settings', file],
      ready: /Server now running[^]*Started flows|Started flows[^]*Server now running/,
      stopSignal: 'SIGKILL',
      keepsOurAccount: true,
    };
  });
  return { url: `http://127.0.0.1:${port}`, stop };
}

/** Deploys the first flow again. */
export async function resetNodeRed(url: string): Promise<void> {
  await callApi('POST', `${url}/flows`, flow);
}
