import { bareDriver } from '../bare.ts';
import type { Driver } from '../driver.ts';
import { has } from '../shape.ts';
import { unsupportedDriver } from './borrow.ts';

interface Drizzle {
  /** A transaction lacks it, and has its connection only in its session. */
  $client?: unknown;
  session: { client?: unknown };
}

/** Drizzle keeps no connections of its own, so we read through the client that it was given. */
export function drizzleDriver(candidate: unknown): Driver | undefined {
  if (!has(candidate, 'selectDistinct', '$with', 'session')) return undefined;
  const { $client, session } = candidate as Drizzle;
  const driver = bareDriver($client ?? session.client);
  if (!driver) throw unsupportedDriver('Drizzle');
  return driver;
}
