// On WebDriver, Node asks whether a dialog is open, and then asks whether the input arrived. The
// driver would dismiss a dialog that opened between the two commands, so this delays it until the
// second has begun.
import { now } from '../timer.ts';

const DELAY = 120;

type Dialog = (...args: unknown[]) => unknown;

/** @returns a function that ends the delay */
export function delayNextDialog(): () => void {
  const dialogs = window as unknown as Record<string, Dialog>;
  const restorers = ['alert', 'confirm', 'prompt'].map((name) => {
    const original = dialogs[name]!;
    const delayed: Dialog = (...args) => {
      restore();
      for (const end = now() + DELAY; now() < end;);
      return original.apply(window, args);
    };
    dialogs[name] = delayed;
    return () => void (dialogs[name] === delayed && (dialogs[name] = original));
  });
  const restore = (): void => restorers.forEach((one) => one());
  return restore;
}
