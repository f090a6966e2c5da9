import { sharedMap } from '../shared-map.ts';
import { send, stateOf, type Wired } from '../webdriver/wire.ts';

export interface TimedDriver extends Wired {
  manage(): { timeouts(): { implicitlyWait(ms: number): PromiseLike<unknown> } };
}

/**
 * A period in which the implicit wait is off, shared by searches that overlap. `began` gives the
 * value to restore.
 */
interface Suspension {
  users: number;
  began: Promise<number>;
  ended?: Promise<void>;
}

/** Turns the implicit wait off during `find`, since it would delay every search that finds nothing. */
export async function withoutImplicitWait<T>(
  driver: TimedDriver,
  find: () => PromiseLike<T>,
): Promise<T> {
  const state = stateOf(driver);
  if (state.implicitWait === 0 && !suspensions().has(state)) return find();
  let suspension = suspensions().get(state);
  if (!suspension || suspension.ended) {
    const earlier = suspension?.ended?.catch(() => {});
    suspension = { users: 0, began: Promise.resolve(earlier).then(() => suspend(driver)) };
    suspensions().set(state, suspension);
  }
  suspension.users++;
  try {
    await suspension.began;
    return await find();
  } finally {
    if (--suspension.users === 0) await (suspension.ended = resume(driver, suspension));
  }
}

const suspensions = (): WeakMap<object, Suspension> => sharedMap('implicit-waits');

async function suspend(driver: TimedDriver): Promise<number> {
  const implicit = stateOf(driver).implicitWait ?? (await askImplicitWait(driver));
  if (implicit > 0) await driver.manage().timeouts().implicitlyWait(0);
  return implicit;
}

async function resume(driver: TimedDriver, suspension: Suspension): Promise<void> {
  const state = stateOf(driver);
  try {
    const implicit = await suspension.began;
    if (implicit > 0) await driver.manage().timeouts().implicitlyWait(implicit);
    state.implicitWait = implicit;
  } finally {
    if (suspensions().get(state) === suspension) suspensions().delete(state);
  }
}

async function askImplicitWait(driver: TimedDriver): Promise<number> {
  // A driver that predates the W3C standard cannot report its implicit wait, so that is left as it is.
  const timeouts = await send(driver, 'GET', '/timeouts').catch(() => undefined);
  return (timeouts as { implicit?: number } | null | undefined)?.implicit ?? 0;
}
