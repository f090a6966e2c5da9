// Lets Protractor load TypeScript.
require('tsx/cjs');

// Protractor's source-map-support cannot see tsx's maps, so stacks would name the wrong lines.
Error.prepareStackTrace = undefined;
