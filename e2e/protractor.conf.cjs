require('tsx/cjs');

exports.config = require('./config/jasmine.ts').config;
