import { createPlugin, type Plugin } from './runners/protractor/plugin.ts';

/** The plugin for Protractor. Its options stand beside `package` in the config. */
const plugin: Plugin = createPlugin();

export default plugin;
