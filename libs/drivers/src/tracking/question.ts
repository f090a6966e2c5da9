// What Node knows that a page's tracker needs: the user's options, and what earlier pages taught.
import { types } from 'node:util';
import { badInput } from '@unflake/lib-input';
import type { Lessons, Question, UrlPattern } from '@unflake/lib-tracker/protocol';
import { sharedMap } from '../shared-map.ts';
import type { Tracking } from './tracking.ts';

export type WorkOptions = Pick<Question, 'ignoreRequests' | 'longestTimer'>;

/** The last so many milliseconds of a wait are for taking a loop for endless. */
export const TIME_NEARLY_OUT = 500;

const MOST_LESSONS = 500;

/** They hold for the app's source, so they serve every browser of this process. */
export function lessons(): Lessons {
  return ((globalThis as Record<symbol, Lessons | undefined>)[Symbol.for('@unflake/lessons')] ??=
    {});
}

export function learn(learned: Lessons): void {
  const all = Object.assign(lessons(), learned);
  for (const key of Object.keys(all).slice(0, -MOST_LESSONS)) delete all[key];
}

/** A tab that has no options of its own gets those that were set last in its context. */
export function setWorkOptions({ owners }: Tracking, options: WorkOptions): void {
  for (const owner of owners) sharedMap<WorkOptions>('work-options').set(owner, options);
}

export function questionFor({ owners }: Tracking): Question {
  const options = owners
    .map((owner) => sharedMap<WorkOptions>('work-options').get(owner))
    .find(Boolean);
  return { ignoreRequests: [], ...options, lessons: lessons() };
}

export function toUrlPatterns(ignoreRequests: unknown): UrlPattern[] {
  return [ignoreRequests].flat().map((pattern: unknown) => {
    if (types.isRegExp(pattern)) return { source: pattern.source, flags: pattern.flags };
    const { containing } = Object(pattern) as { containing?: unknown };
    if (typeof containing === 'string' && containing !== '') return { has: containing };
    // A string could mean the whole URL or a part of it.
    throw badInput('Each of ignoreRequests', 'a RegExp or containing(…)', pattern);
  });
}
