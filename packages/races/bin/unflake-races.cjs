#!/usr/bin/env node
// npm links a command only if its file is there, and `dist` is not until the build.
require('../dist/cli.cjs');
