// WebDriver cannot be asked which frame a session is in, and ChromeDriver falls back to the top
// document without a word when that frame is gone. So we follow the commands that move it.
import type { Place } from '../driver.ts';

/** @param command that has succeeded, by selenium-webdriver's name for it or WebdriverIO's */
export function follow(place: Place, command: string, frame: unknown): void {
  if (command === 'switchToFrame') {
    place.frameDepth = frame == null ? 0 : place.frameDepth + 1;
  } else if (/^switchTo(FrameParent|ParentFrame)$/.test(command)) {
    place.frameDepth = Math.max(0, place.frameDepth - 1);
  } else if (/^(switchToWindow|close|closeWindow|deleteSession)$/.test(command)) {
    place.frameDepth = 0;
  } else if (/^(get|navigateTo|refresh|goBack|back|goForward|forward)$/.test(command)) {
    place.frameDepth = 0;
    place.hasScript = false;
  }
}
