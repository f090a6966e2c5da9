import { gitea } from './gitea.ts';
import type { Journey } from './journey.ts';
import { mailpit } from './mailpit.ts';
import { nodeRed } from './node-red.ts';

export const journeys: Journey[] = [gitea, nodeRed, mailpit];
