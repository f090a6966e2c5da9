import { setTimeout as sleep } from 'node:timers/promises';
import type { Driver } from '../src/drivers/driver.ts';
import { journeys } from '../src/journeys/index.ts';
import { walk } from '../src/journeys/journey.ts';

/** JOURNEY names the journey, APP is the app's own address, and SLEEP may put a pause before each look. */
export async function chosenJourney(driver: Driver): Promise<void> {
  const { JOURNEY, APP, SLEEP } = process.env;
  const journey = journeys.find(({ name }) => name === JOURNEY)!;
  await journey.reset(APP!);
  await walk(journey, driver, SLEEP ? () => sleep(Number(SLEEP)) : undefined);
}
