import { inspect, isDeepStrictEqual } from 'node:util';
import type { Driver } from '../drivers/driver.ts';
import type { Server } from '../servers/server.ts';

export interface Step {
  name: string;
  /** Only the last call in an action may start work that the page must finish. */
  act(driver: Driver): Promise<void>;
  /** Reads the result once, without waiting. */
  look(driver: Driver): Promise<string[] | number>;
  expected: string[] | number;
  /** In milliseconds. Set if the app's own work can outlast a wait's usual 5 s. */
  timeout?: number;
}

export interface Journey {
  name: string;
  start(): Promise<Server>;
  /** Puts back the data that the first step expects. It needs only the URL, so any process can call it. */
  reset(url: string): Promise<void>;
  steps: Step[];
}

/** Runs after a step's action and before its look. */
export type Between = (step: Step) => Promise<unknown>;

/** Takes one step, and throws if its one look does not see what is expected. */
export async function takeStep(step: Step, driver: Driver, between?: Between): Promise<void> {
  await step.act(driver);
  await between?.(step);
  const seen = await step.look(driver);
  if (!isDeepStrictEqual(seen, step.expected)) {
    throw new Error(`"${step.name}" expected ${inspect(step.expected)}, and saw ${inspect(seen)}.`);
  }
}

/** Takes every step in order, and stops at the first that is wrong. */
export async function walk(journey: Journey, driver: Driver, between?: Between): Promise<void> {
  for (const step of journey.steps) await takeStep(step, driver, between);
}
