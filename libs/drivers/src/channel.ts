// How commands reach a browser. Every driver uses one of the two channels here.
import { now, within } from '@unflake/lib-time';
import type { Channel, Lifetime, Place, Tab } from './driver.ts';
import { sharedMap } from './shared-map.ts';

// A clean-up must be over before the test's next command, which may open a dialog.
const TIME_TO_CLEAN_UP = 500;
// A wait that has not paused for this long is busy with something else, such as its `action` option.
const STILL_WAITING = 1000;
const NO_LIFETIME: Lifetime = { use: () => {} };

/** Commands run side by side, and an open dialog only holds them up. */
export const CONCURRENT_CHANNEL: Channel = {
  alongside: (start) => start(),
  mayPauseInPage: () => true,
  wouldDismissDialog: () => Promise.resolve(false),
  cleanUp(script): Promise<void> {
    script().catch(() => {});
    return Promise.resolve();
  },
};

/** WebDriver runs one command at a time, and one that meets an open dialog may dismiss it. */
export function queuedChannel(place: Place, alert: Tab['alert']): Channel {
  const wouldDismissDialog = async (): Promise<boolean> =>
    !!(await alert(NO_LIFETIME).catch(() => undefined));
  return {
    place,
    wouldDismissDialog,
    alongside: () => undefined,
    mayPauseInPage(lifetime): boolean {
      const sessions = sharedMap<Map<Lifetime, number>>('pausing-waits');
      const waits = sessions.get(place) ?? new Map<Lifetime, number>();
      sessions.set(place, waits.set(lifetime, now()));
      lifetime.use(waits, () => () => waits.delete(lifetime));
      return [...waits].every(
        ([other, time]) => other === lifetime || now() - time > STILL_WAITING,
      );
    },
    async cleanUp(script): Promise<void> {
      const running = wouldDismissDialog().then((would) => would || script());
      await within(
        running.catch(() => {}),
        TIME_TO_CLEAN_UP,
      );
    },
  };
}
