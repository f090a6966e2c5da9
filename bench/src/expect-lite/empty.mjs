// Importing this warms up the module loader.
export {};
