import { resetNodeRed, startNodeRed } from '../servers/node-red.ts';
import type { Journey } from './journey.ts';

const CODE = '#node-input-func-editor';
const CODE_INPUT = `${CODE} textarea`;
const DEBUG_MESSAGES = '.red-ui-debug-msg-payload';

/** A jQuery editor with a WebSocket, animated trays, and Monaco, which checks code in a worker. */
export const nodeRed: Journey = {
  name: 'Node-RED',
  start: startNodeRed,
  reset: resetNodeRed,
  steps: [
    {
      name: 'open the editor',
      act: (driver) => driver.goto('/'),
      look: (driver) => driver.texts('#red-ui-workspace-chart .red-ui-flow-node-label'),
      expected: ['Start', 'Greet', 'Show'],
      // The editor sends its requests one after another, and the proxy delays each of them.
      timeout: 15_000,
    },
    {
      name: 'filter the palette',
      act: (driver) => driver.type('#red-ui-palette-search input', 'switch'),
      look: (driver) => driver.texts('.red-ui-palette-node .red-ui-palette-label'),
      expected: ['switch'],
    },
    {
      name: 'open the debug sidebar',
      act: (driver) => driver.click('#red-ui-tab-debug-link-button'),
      look: (driver) => driver.texts('#red-ui-sidebar .red-ui-tab.active'),
      expected: ['debug'],
    },
    {
      name: 'send a message through the flow',
      act: (driver) => driver.click('#Start .red-ui-flow-node-button-button'),
      look: (driver) => driver.texts(DEBUG_MESSAGES),
      expected: ['"Ada"'],
    },
    {
      name: 'open the function',
      act: (driver) => driver.doubleClick('#Greet'),
      look: (driver) => driver.texts(`${CODE} .view-line`),
      expected: ['return msg;'],
      // The code editor starts a TypeScript compiler in a worker, which is slow on a busy machine.
      timeout: 15_000,
    },
    {
      name: 'type code with a mistake',
      act: async (driver) => {
        await driver.press(CODE_INPUT, 'Control+a');
        await driver.type(CODE_INPUT, 'return msg +;');
      },
      look: (driver) => driver.count(`${CODE} .squiggly-error`),
      expected: 1,
      timeout: 15_000,
    },
    {
      name: 'mend the code',
      act: async (driver) => {
        await driver.press(CODE_INPUT, 'Control+a');
        await driver.type(CODE_INPUT, 'msg.payload += 1; return msg;');
      },
      look: (driver) => driver.count(`${CODE} .squiggly-error`),
      expected: 0,
    },
    {
      name: 'close the function',
      act: (driver) => driver.click('#node-dialog-ok'),
      look: (driver) => driver.count('.red-ui-tray'),
      expected: 0,
    },
    {
      name: 'deploy',
      act: (driver) => driver.click('#red-ui-header-button-deploy'),
      look: (driver) => driver.count('#red-ui-header-button-deploy.disabled'),
      expected: 1,
    },
    {
      name: 'send a message through the new code',
      act: (driver) => driver.click('#Start .red-ui-flow-node-button-button'),
      look: (driver) => driver.texts(DEBUG_MESSAGES),
      expected: ['"Ada"', '"Ada1"'],
    },
    {
      name: 'open the search',
      act: (driver) => driver.click('#red-ui-view-searchtools-search'),
      look: (driver) => driver.count('#red-ui-search input:focus'),
      expected: 1,
    },
    {
      name: 'search the flows',
      act: (driver) => driver.type('#red-ui-search input', 'payload +='),
      look: (driver) => driver.texts('#red-ui-search .red-ui-search-result-node-label'),
      expected: ['Greet'],
    },
  ],
};
