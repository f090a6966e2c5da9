// Protractor expects require('mocha') to be the class, as it was before Mocha 12.
require.cache[require.resolve('mocha')] = { exports: require('mocha').Mocha, loaded: true };

require('tsx/cjs');

exports.config = require('./config.ts').config;
