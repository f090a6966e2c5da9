// Builds the package in the current folder. tsdown's own command would tell each user of Node 20
// to upgrade for the sake of its next release, which we do not use.
import { build } from 'tsdown';

await build({ logLevel: 'warn' });
