import {
  sessionOf,
  type Alert,
  type Browser,
  type Lifetime,
  type Session,
} from '@unflake/lib-drivers';
import { plural, quote } from '@unflake/lib-text';
import { verdict, type Finding } from '../checks/check.ts';
import { toCondition, type Condition } from '../checks/condition.ts';
import { probeCheck } from '../checks/probe-check.ts';
import { guarded } from '../checks/user-function.ts';
import { normalise } from '../page/normalise.ts';
import { wholePage } from '../targets/elements.ts';
import { fromDriverError } from '../targets/probe.ts';
import { countMatcher, type ExpectedCount } from './expected-count.ts';
import { stringMatcher, textMatcher, type ExpectedText } from './expected.ts';

/** A condition on something that the driver knows and the page does not. */
function askDriver<Found, T>(
  session: Session,
  description: string,
  ask: (lifetime: Lifetime) => Promise<Found>,
  judge: (found: Found) => Finding<T>,
): Condition<T> {
  return toCondition<T>({
    description,
    probes: [],
    isPageOnly: false,
    look: (context) =>
      ask(context.lifetime).then(
        (found) => guarded<T>(context, () => judge(found)),
        (error) => fromDriverError(session, 'the browser', error),
      ),
  });
}

/** The whole URL is as expected. Its value is the URL. */
export function url(browser: Browser, expected: ExpectedText): Condition<string> {
  const session = sessionOf('url', browser);
  const matcher = stringMatcher('url', expected);
  return askDriver(
    session,
    `the page to have URL ${matcher.description}`,
    () => session.tab.url(),
    (found) => verdict(matcher.matches(found), found, quote(found)),
  );
}

/** The page's title is as expected. Its value is the title. */
export function title(browser: Browser, expected: ExpectedText): Condition<string> {
  const session = sessionOf('title', browser);
  const matcher = textMatcher('title', expected);
  return askDriver(
    session,
    `the page to have title ${matcher.description}`,
    async () => normalise(await session.tab.title()),
    (found) => verdict(matcher.matches(found), found, quote(found)),
  );
}

/** The number of open tabs and windows is as expected. Its value is that number. */
export function tabCount(browser: Browser, expected: ExpectedCount): Condition<number> {
  const session = sessionOf('tabCount', browser);
  const matcher = countMatcher('tabCount', expected, 'tab');
  return askDriver(
    session,
    `the browser to have ${matcher.description}`,
    () => session.tab.count(),
    (found) => verdict(matcher.matches(found), found, plural(found, 'tab')),
  );
}

/** An `alert`, `confirm` or `prompt` is open. Its value is the driver's object for it. */
export function alertOpen(browser: Browser): Condition<Alert> {
  const session = sessionOf('alertOpen', browser);
  return askDriver(
    session,
    'an alert to be open',
    (lifetime) => session.tab.alert(lifetime),
    (alert): Finding<Alert> =>
      alert
        ? { ...verdict(true, alert, 'an alert'), isDialog: true }
        : { answer: 'no', seen: 'no alert' },
  );
}

/** The document has loaded, and jQuery, AngularJS and Angular say that they have no work pending. `settled` sees more. */
export function pageIdle(browser: Browser): Condition<true> {
  const page = wholePage(sessionOf('pageIdle', browser));
  return toCondition(
    probeCheck(page, { read: 'frameworks' }, 'the page to be idle', (work) =>
      verdict(work.length === 0, true as const, work.join(', ') || 'idle'),
    ),
  );
}
