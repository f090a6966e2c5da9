import type { Page } from 'playwright-core';

export interface Announced {
  /** The element now has this as its `data-announced` attribute. */
  id: string;
  role: string;
  name: string;
}

/** The role and name that Chromium itself gives each element that has one of these roles. */
export async function announcedByChromium(page: Page, roles: string[]): Promise<Announced[]> {
  const devTools = await page.context().newCDPSession(page);
  const { nodes } = await devTools.send('Accessibility.getFullAXTree');
  const found = nodes
    .filter(({ ignored, backendDOMNodeId }) => !ignored && backendDOMNodeId !== undefined)
    .filter(({ role }) => roles.includes(role?.value as string))
    .map(async ({ role, name, backendDOMNodeId: backendNodeId }): Promise<Announced[]> => {
      const id = String(backendNodeId);
      const { object } = await devTools.send('DOM.resolveNode', { backendNodeId });
      // The parts of a date field or a video are the browser's own, and no script can find them.
      const { result } = await devTools.send('Runtime.callFunctionOn', {
        objectId: object.objectId,
        functionDeclaration: `function () {
          if (this.nodeType !== 1 || /^(input|video|audio|details)$/.test(this.getRootNode().host?.localName)) return false;
          this.setAttribute('data-announced', '${id}');
          return true;
        }`,
      });
      return result.value
        ? [{ id, role: role!.value as string, name: String(name?.value ?? '') }]
        : [];
    });
  const announced = (await Promise.all(found)).flat();
  await devTools.detach();
  return announced;
}
