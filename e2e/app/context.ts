import type { Background } from './background.ts';
import type { Delay, DelayName } from './delays.ts';
import type { Database } from './storage/database.ts';

export interface Mail {
  to: string;
  subject: string;
  body: string;
}

/** What the routes of one running app share. */
export interface Context {
  database: Database;
  background: Background;
  mails: Mail[];
  delay: Delay;
  pause(name: DelayName): Promise<void>;
}
