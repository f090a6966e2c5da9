// Input for a driver that has a mouse and a keyboard object, and works in the top page's coordinates.
import type { Input, Press } from './driver.ts';

type Button = { button: Press['button']; clickCount: number };

export interface Devices {
  mouse: {
    move(x: number, y: number): Promise<void>;
    down(options: Button): Promise<void>;
    up(options: Button): Promise<void>;
  };
  keyboard: {
    down(key: string): Promise<void>;
    up(key: string): Promise<void>;
    type(text: string): Promise<void>;
  };
}

const BEYOND_US_KEYBOARD = /^[^ -~]$/u;

export function deviceInput({ mouse, keyboard }: Devices): Input {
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
    moveTo: async ({ spot }) => void (await mouse.move(spot.x, spot.y)),
    async click(_, { button, count, modifiers }): Promise<undefined> {
      await holding(modifiers, async () => {
        for (let clickCount = 1; clickCount <= count; clickCount++) {
          await mouse.down({ button, clickCount });
          await mouse.up({ button, clickCount });
        }
      });
    },
    chord: (keys) => holding(keys),
    type: (text) => keyboard.type(text),
  };
}
