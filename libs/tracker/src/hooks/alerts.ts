import type { Recorder } from '../recorder.ts';
import { wrapGlobal } from './wrap.ts';

export interface Alerts {
  /** While it is set, it is handed each alert in place of the browser. */
  taker: ((show: () => void) => void) | undefined;
}

/** An alert that opens because we waited would block a step that the test meant to come before it. */
export function hookAlerts({ view }: Recorder): Alerts {
  const alerts: Alerts = { taker: undefined };
  wrapGlobal(view, 'alert', (call, self, args) =>
    alerts.taker ? alerts.taker(() => call(self, args)) : call(self, args),
  );
  return alerts;
}
