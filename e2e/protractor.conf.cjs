require('./config/typescript.cjs');

exports.config = require('./config/jasmine.ts').config;
