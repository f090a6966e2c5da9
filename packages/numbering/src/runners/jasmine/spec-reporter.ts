import { loadedModules } from '@unflake/lib-runners';

type Listener = (this: unknown, ...args: unknown[]) => unknown;

interface SpecReporterModule {
  SpecReporter?: { prototype: Record<string, Listener> };
}

const MUTED = Symbol.for('unflake.numbering.muted');
const EVENTS = [
  'jasmineStarted',
  'suiteStarted',
  'specStarted',
  'specDone',
  'suiteDone',
  'jasmineDone',
];

/**
 * jasmine-spec-reporter, which the Angular CLI sets up, would print each spec a second time. It
 * still hears every event, so one whose `print` option writes to a file goes on working.
 */
export function muteSpecReporter(): void {
  const files = /\/jasmine-spec-reporter\/built\/spec-reporter\.js$/;
  for (const { SpecReporter } of loadedModules<SpecReporterModule>(files)) {
    if (!SpecReporter || MUTED in SpecReporter.prototype) continue;
    const { prototype } = SpecReporter;
    Object.defineProperty(prototype, MUTED, { value: true });
    for (const event of EVENTS) prototype[event] &&= withoutConsole(prototype[event]);
  }
}

function withoutConsole(listener: Listener): Listener {
  return function (event) {
    const { log } = console;
    console.log = () => {};
    try {
      return listener.call(this, event);
    } finally {
      console.log = log;
    }
  };
}
