import type { Mail } from '../app/context.ts';
import { SESSION_COOKIE } from '../app/routes/session.ts';
import { createSession } from '../app/storage/sessions.ts';
import { demo } from './demo.ts';

/** Calls the app's JSON API from the test, signed in. */
export async function getJson<T>(path: string, signal?: AbortSignal): Promise<T> {
  const cookie = `${SESSION_COOKIE}=${await createSession(demo().database)}`;
  const response = await fetch(new URL(path, demo().url), { headers: { cookie }, signal });
  if (!response.ok) throw new Error(`GET ${path} answered ${response.status}.`);
  return (await response.json()) as T;
}

export const inbox = {
  search(to: string, signal?: AbortSignal): Promise<Mail[]> {
    return getJson(`/api/inbox?to=${encodeURIComponent(to)}`, signal);
  },
};
