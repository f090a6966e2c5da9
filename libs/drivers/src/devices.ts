// Input for a driver that has a mouse and a keyboard object, and works in the top page's coordinates.
import type { Grip, Input, Press } from './driver.ts';

type Clicks = { button: Press['button']; count: number; clickCount: number };

export interface Devices {
  mouse: {
    move(x: number, y: number): Promise<void>;
    down(): Promise<void>;
    up(): Promise<void>;
    click(x: number, y: number, options: Clicks): Promise<void>;
  };
  keyboard: {
    down(key: string): Promise<void>;
    up(key: string): Promise<void>;
    type(text: string): Promise<void>;
  };
}

const BEYOND_US_KEYBOARD = /^[^ -~]$/u;

export function deviceInput(devices: Devices): Input {
  const { mouse, keyboard } = devices;
  async function holding(keys: readonly string[], body?: () => Promise<void>): Promise<void> {
    const [key, ...rest] = keys;
    if (key === undefined) return body?.();
    if (BEYOND_US_KEYBOARD.test(key)) return keyboard.type(key);
    await keyboard.down(key);
    try {
      await holding(rest, body);
    } finally {
      await keyboard.up(key);
    }
  }
  return {
    identity: devices,
    moveTo: async ({ spot }) => void (await mouse.move(spot.x, spot.y)),
    async click({ spot }, { button, count, modifiers }): Promise<undefined> {
      // All the clicks go in one command, because between two commands the page may replace the
      // element and Firefox forgets the click count. Puppeteer calls that option `count`, and
      // Playwright `clickCount`.
      const options = { button, count, clickCount: count };
      await holding(modifiers, () => mouse.click(spot.x, spot.y, options));
    },
    async grab({ spot }, steps): Promise<Grip> {
      let { x, y } = spot;
      await mouse.move(x, y);
      await mouse.down();
      for (const step of steps) await mouse.move((x += step), y);
      return {
        moveBy: (pixels) => mouse.move((x += pixels), y),
        moveTo: async (aim) => void (await mouse.move((x = aim.spot.x), (y = aim.spot.y))),
        release: () => mouse.up(),
      };
    },
    chord: (keys) => holding(keys),
    type: (text) => keyboard.type(text),
  };
}
