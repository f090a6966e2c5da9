// Over WebDriver, only Chrome and Edge can run a script before the page's own.
import type { Load } from '@unflake/lib-tracker/protocol';
import type { Place } from '../driver.ts';
import { sharedMap } from '../shared-map.ts';
import { connectToBrowser, preloadInto, type EachTab } from './devtools.ts';
import { ifBlank, lateTrackerScript, once, type Tracking } from './tracking.ts';

export interface WebDriverCommands {
  /** ChromeDriver passes the command on to the current tab. */
  devTools(command: string, parameters: object): Promise<unknown>;
  currentTab(): PromiseLike<string>;
  execute(body: string): PromiseLike<unknown>;
  capability(name: string): PromiseLike<unknown>;
}

export interface WebDriverTracking extends Tracking {
  catchUp(): Promise<boolean>;
  /** Set once something has been preloaded into a browser that runs on this machine. */
  eachTab(): EachTab | undefined;
}

interface State {
  scripts: Set<string>;
  /** The tabs that have the scripts by way of the driver. */
  tabs: Set<string>;
  canPreload: boolean;
  eachTab?: EachTab;
}

interface FrameTree {
  frame: { securityOrigin: string };
  childFrames?: FrameTree[];
  resources: {
    url: string;
    type: string;
    mimeType: string;
    failed?: boolean;
    canceled?: boolean;
  }[];
}

export function webDriverTracking(place: Place, commands: WebDriverCommands): WebDriverTracking {
  const states = sharedMap<State>('webdriver-tracking');
  const state = states.get(place) ?? { scripts: new Set(), tabs: new Set(), canPreload: true };
  states.set(place, state);

  async function preloadHere(source: string): Promise<void> {
    try {
      await commands.devTools('Page.addScriptToEvaluateOnNewDocument', { source });
    } catch (error) {
      if (/alert/i.test(String(error))) throw error;
      state.canPreload = false;
    }
    await commands.execute(state.canPreload ? ifBlank(source) : source);
  }

  async function preload(script: string): Promise<void> {
    const tab = await commands.currentTab();
    await preloadHere(script);
    state.scripts.add(script);
    state.tabs.add(tab);
    if (!state.canPreload) return;
    const options =
      (await commands.capability('goog:chromeOptions')) ??
      (await commands.capability('ms:edgeOptions'));
    const { debuggerAddress } = (options ?? {}) as { debuggerAddress?: string };
    state.eachTab ??= await connectToBrowser(debuggerAddress, tab);
    await state.eachTab?.(async (other) => tab.endsWith(other.id) || preloadInto(other, script));
  }

  return {
    owners: [place],
    eachTab: () => state.eachTab,
    preload: async (script) => void (await once(place, script, () => preload(script))),
    loads: async () => (state.canPreload && state.scripts.size > 0 ? loadsOf(commands, place) : []),
    async catchUp(): Promise<boolean> {
      if (state.scripts.size === 0) return false;
      if (state.canPreload && place.frameDepth === 0) {
        const tab = await commands.currentTab();
        if (state.eachTab || state.tabs.has(tab)) return false;
        state.tabs.add(tab);
        for (const script of state.scripts) await preloadHere(script);
      }
      await commands.execute(lateTrackerScript());
      return true;
    },
  };
}

async function loadsOf(commands: WebDriverCommands, place: Place): Promise<Load[]> {
  const { frameTree } = (await commands.devTools('Page.getResourceTree', {})) as {
    frameTree: FrameTree;
  };
  const resourcesOf = ({
    frame,
    resources,
    childFrames = [],
  }: FrameTree): FrameTree['resources'] =>
    frame.securityOrigin === frameTree.frame.securityOrigin
      ? [...resources, ...childFrames.flatMap(resourcesOf)]
      : [];
  return (
    resourcesOf(frameTree)
      .filter(({ url, type }) => /^https?:/.test(url) && /^(Script|Stylesheet)$/.test(type))
      .filter(({ failed, canceled }) => !failed && !canceled)
      // A frame has no record of what the page around it has loaded.
      .filter(({ mimeType }) => place.frameDepth === 0 || mimeType === '')
      .map(({ url }) => ({ url, mayHaveEnded: true }))
  );
}
