// What `trackWork` needs of a WebDriver session. ChromeDriver passes these commands on to the browser.
import { show, withCause } from '@unflake/lib-text';
import type { Load } from '../protocol.ts';
import type { Place, Preload } from '../driver.ts';
import { sharedMap } from '../shared-map.ts';

export interface ChromiumCommands {
  devTools(command: string, parameters: object): Promise<unknown>;
  currentTab(): PromiseLike<string>;
  execute(body: string): PromiseLike<unknown>;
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

export function chromiumPreload(identity: object, commands: ChromiumCommands): Preload {
  return async ({ early, now }) => {
    const sessions = sharedMap<Map<string, unknown>>('preloads');
    const byTab = sessions.get(identity) ?? new Map<string, unknown>();
    sessions.set(identity, byTab);
    const tab = await commands.currentTab();
    const earlier = byTab.get(tab);
    try {
      byTab.set(
        tab,
        await commands.devTools('Page.addScriptToEvaluateOnNewDocument', { source: early }),
      );
    } catch (error) {
      const message = `trackWork must run a script before the page's own, and this driver cannot: over WebDriver, only Chrome and Edge can. It said: ${show(error, 300)}`;
      throw withCause(new Error(message), error);
    }
    if (earlier) await commands.devTools('Page.removeScriptToEvaluateOnNewDocument', earlier);
    await commands.execute(now);
  };
}

export async function chromiumLoads(commands: ChromiumCommands, place: Place): Promise<Load[]> {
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
