require('tsx/cjs');

exports.config = require('./config.ts').config;
