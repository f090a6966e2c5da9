// Runs before the tests, whose files run side by side and would install into the same folder at once.
import { installGitea } from './servers/gitea.ts';
import { installMailpit } from './servers/mailpit.ts';
import { installNodeRed } from './servers/node-red.ts';

await installGitea();
await installMailpit();
await installNodeRed();
