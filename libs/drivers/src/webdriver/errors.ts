import { FRAME_IS_GONE } from '../protocol.ts';
import { classify, type Place } from '../driver.ts';

// Errors are matched by message as well as by name. Over the legacy protocol most of these are a
// plain WebDriverError, and WebdriverIO names them by the standard's error code.
const TRANSIENT: [RegExp, string][] = [
  [
    /^(StaleElementReference|DetachedShadowRoot)Error|^(\w+: )?(stale element|detached shadow root)|does not belong to the document|No node with given id/i,
    'the element was replaced',
  ],
  [
    /document unloaded|aborted by navigation|execution context|context with specified id|Inspected target navigated|cannot determine loading status|frame detached|Document was unloaded|before the unload event/i,
    'the page is navigating',
  ],
  [/^ScriptTimeoutError|^(\w+: )?script timeout/, 'the page script timed out'],
];

// ChromeDriver may say that it "cannot determine loading status", and give one of these as the reason.
const BROWSER_IS_GONE =
  /disconnected|not connected to DevTools|not reachable|session deleted|invalid session id|(tab|page) crash/i;

export function whyTransient(error: unknown, { frameDepth }: Place): string | undefined {
  if (classify(error, [[BROWSER_IS_GONE, 'gone']])) return undefined;
  // Drivers that do not fall back to the top document give this error when their frame is gone.
  const lost: [RegExp, string] = [
    /^(NoSuch(Window|Frame)Error|no such (window|frame))/,
    FRAME_IS_GONE,
  ];
  return classify(error, frameDepth > 0 ? [...TRANSIENT, lost] : TRANSIENT);
}
