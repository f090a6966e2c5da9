// Pointer and keyboard input as W3C WebDriver actions, for any client.
import { now, sleep } from '@unflake/lib-time';
import { classify, type Aim, type Grip, type Input, type Press, type Refusal } from '../driver.ts';
import { KEY_CODES } from '../key-codes.ts';
import { sharedMap } from '../shared-map.ts';

export interface InputCommands {
  performActions(sources: object[]): PromiseLike<unknown>;
  clickElement(element: unknown): PromiseLike<unknown>;
}

// The driver raises each of these errors before it sends any mouse event.
const REFUSED: [RegExp, string][] = [
  [/^ElementClickInterceptedError|click intercepted|is not clickable at point/, 'it was covered'],
  [/^ElementNot(Interactable|Visible)Error|element not (interactable|visible)/, 'it was hidden'],
  [/^StaleElementReferenceError|^([\w ]+: )?stale element/, 'it was replaced'],
  [/^MoveTargetOutOfBoundsError|out of bounds/, 'it was out of view'],
];

const BUTTONS = { left: 0, middle: 1, right: 2 };
// The driver treats two presses this close in time and place as a double click.
const DOUBLE_CLICK = { ms: 520, pixels: 5 };

const pointer = (actions: object[]): object => ({
  type: 'pointer',
  id: 'default mouse',
  parameters: { pointerType: 'mouse' },
  actions,
});
const keyboard = (actions: object[]): object => ({ type: 'key', id: 'default keyboard', actions });
const pauses = (during: readonly unknown[]): object[] => during.map(() => ({ type: 'pause' }));

function keyActions(type: 'keyDown' | 'keyUp', keys: readonly string[]): object[] {
  const codes = keys.map((key) =>
    KEY_CODES.has(key) ? String.fromCharCode(KEY_CODES.get(key)!) : key,
  );
  return (type === 'keyUp' ? codes.reverse() : codes).map((value) => ({ type, value }));
}

const chord = (keys: readonly string[]): object[] => [
  ...keyActions('keyDown', keys),
  ...keyActions('keyUp', keys),
];

/** Inside a frame it aims relative to an element, since drivers disagree on which viewport is meant. */
function move({ spot, anchor }: Aim): object {
  const [x, y] = spot.isInFrame ? spot.offset : [spot.x, spot.y];
  const origin = spot.isInFrame ? anchor : 'viewport';
  return { type: 'pointerMove', duration: 0, origin, x: Math.round(x), y: Math.round(y) };
}

function moveBy(x: number): object {
  return { type: 'pointerMove', duration: 0, origin: 'pointer', x, y: 0 };
}

function clickSources(aim: Aim, { button, count, modifiers }: Press): object[] {
  const once = ['pointerDown', 'pointerUp'].map((type) => ({ type, button: BUTTONS[button] }));
  const presses = [move(aim), ...Array.from({ length: count }, () => once).flat()];
  if (modifiers.length === 0) return [pointer(presses)];
  return [
    keyboard([
      ...keyActions('keyDown', modifiers),
      ...pauses(presses),
      ...keyActions('keyUp', modifiers),
    ]),
    pointer([...pauses(modifiers), ...presses]),
  ];
}

async function refusalOf(command: PromiseLike<unknown>): Promise<Refusal> {
  try {
    await command;
    return undefined;
  } catch (error) {
    const refusal = classify(error, REFUSED);
    if (refusal === undefined) throw error;
    const cover = /would receive the click: <([\w-]+)/.exec((error as Error).message)?.[1];
    return cover ? `${refusal} by <${cover}>` : refusal;
  }
}

export function webDriverInput(identity: object, commands: InputCommands): Input {
  const lastPresses = sharedMap<{ x: number; y: number; time: number }>('last-presses');
  const point = async (...actions: object[]): Promise<void> =>
    void (await commands.performActions([pointer(actions)]));
  return {
    identity,
    async moveTo(aim): Promise<Refusal> {
      const last = lastPresses.get(identity);
      if (last && Math.hypot(last.x - aim.spot.x, last.y - aim.spot.y) < DOUBLE_CLICK.pixels) {
        await sleep(Math.max(0, last.time + DOUBLE_CLICK.ms - now()));
      }
      return refusalOf(point(move(aim)));
    },
    async click(aim, press): Promise<Refusal> {
      const { x, y, isOrdinary, isInFrame } = aim.spot;
      if (
        isOrdinary &&
        press.button === 'left' &&
        press.count === 1 &&
        press.modifiers.length === 0
      ) {
        // This click waits for the navigation that it starts, and sees what covers a frame. Within
        // one document, our own hit test knows better.
        const refusal = await refusalOf(commands.clickElement(aim.anchor));
        if (refusal === undefined || isInFrame) return refusal;
      }
      const refusal = await refusalOf(commands.performActions(clickSources(aim, press)));
      lastPresses.set(identity, { x, y, time: now() });
      return refusal;
    },
    async grab(aim, steps): Promise<Grip> {
      // One command, since ChromeDriver starts an HTML drag only from a press in the same one.
      await point(move(aim), { type: 'pointerDown', button: BUTTONS.left }, ...steps.map(moveBy));
      lastPresses.set(identity, { x: aim.spot.x, y: aim.spot.y, time: now() });
      return {
        moveBy: (pixels) => point(moveBy(pixels)),
        moveTo: (to) => refusalOf(point(move(to))),
        release: () => point({ type: 'pointerUp', button: BUTTONS.left }),
      };
    },
    chord: async (keys) => void (await commands.performActions([keyboard(chord(keys))])),
    async type(text): Promise<void> {
      await commands.performActions([keyboard([...text].flatMap((key) => chord([key])))]);
    },
  };
}
