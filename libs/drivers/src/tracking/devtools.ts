// ChromeDriver passes commands on to the current tab, but no events back. To be in a new tab before
// its first script, we connect to the browser ourselves, which works where it runs on this machine.
import { get } from 'node:http';
import { TIMED_OUT, within } from '@unflake/lib-time';
import { openWebSocket } from './websocket.ts';

export interface TargetSession {
  send(method: string, params?: object): Promise<unknown>;
}

export interface Tab extends TargetSession {
  id: string;
  on(event: string, listener: (params: never) => void): void;
}

/** Calls back for each tab, open or new. A new one stays paused until the callback has sent its commands. */
export type EachTab = (prepare: (tab: Tab) => Promise<unknown>) => Promise<void>;

interface Message {
  id?: number;
  sessionId?: string;
  method?: string;
  params?: never;
  result?: never;
}

const TIME_TO_CONNECT = 2000;
// A tab that has crashed, or that shows a dialog, answers nothing.
const TIME_TO_PREPARE = 1000;

/** A session that is no page refuses these commands, which does no harm. */
export function preloadInto(session: TargetSession, source: string): Promise<unknown> {
  const sent = [
    session.send('Page.enable'),
    session.send('Page.addScriptToEvaluateOnNewDocument', { source, runImmediately: true }),
  ];
  return Promise.all(sent).catch(() => {});
}

function getJson<T>(url: string): Promise<T> {
  return new Promise<string>((resolve, reject) => {
    get(url, (response) => {
      let text = '';
      response.on('data', (part) => (text += part)).on('end', () => resolve(text));
    }).on('error', reject);
  }).then((text) => JSON.parse(text) as T);
}

async function connect(address: string, knownTab: string): Promise<EachTab | undefined> {
  // A Grid gives the address that the browser has on its own machine.
  const targets = await getJson<{ id: string }[]>(`http://${address}/json/list`);
  if (!targets.some(({ id }) => knownTab.endsWith(id))) return undefined;
  const version = await getJson<{ webSocketDebuggerUrl: string }>(`http://${address}/json/version`);

  const listeners = new Map<string, (params: never) => void>();
  const tabs = new Map<string, Tab>();
  const preparers: Parameters<EachTab>[0][] = [];
  let lastId = 0;
  const write = await openWebSocket(version.webSocketDebuggerUrl, (text) => {
    const { id, sessionId, method, params, result } = JSON.parse(text) as Message;
    listeners.get(String(id ?? `${sessionId} ${method}`))?.(params ?? result!);
    listeners.delete(String(id));
  });
  const sessionOf = (id: string, sessionId?: string): Tab => ({
    id,
    on: (event, listener) => void listeners.set(`${sessionId} ${event}`, listener),
    send: (method, params) =>
      new Promise((resolve) => {
        listeners.set(String(++lastId), resolve);
        write(JSON.stringify({ id: lastId, sessionId, method, params }));
      }),
  });

  type Attached = { sessionId: string; targetInfo: { targetId: string } };
  const browser = sessionOf('');
  browser.on('Target.attachedToTarget', ({ sessionId, targetInfo }: Attached) => {
    const tab = sessionOf(targetInfo.targetId, sessionId);
    tabs.set(sessionId, tab);
    for (const prepare of preparers) void prepare(tab);
    void tab.send('Runtime.runIfWaitingForDebugger');
  });
  browser.on('Target.detachedFromTarget', ({ sessionId }: Attached) => tabs.delete(sessionId));
  const options = { autoAttach: true, waitForDebuggerOnStart: true, flatten: true };
  await browser.send('Target.setAutoAttach', { ...options, filter: [{ type: 'page' }] });
  return async (prepare) => {
    preparers.push(prepare);
    await within(Promise.all([...tabs.values()].map(prepare)), TIME_TO_PREPARE);
  };
}

/** @returns nothing if the browser cannot be reached from here */
export async function connectToBrowser(
  debuggerAddress: unknown,
  knownTab: string,
): Promise<EachTab | undefined> {
  const [, port] = /^(?:localhost|127\.0\.0\.1):(\d+)$/.exec(String(debuggerAddress)) ?? [];
  if (!port) return undefined;
  const connecting = connect(`127.0.0.1:${port}`, knownTab).catch(() => undefined);
  const result = await within(connecting, TIME_TO_CONNECT);
  return result === TIMED_OUT ? undefined : result;
}
