/** How this process was started. */
export interface Launch {
  nodeFlags: readonly string[];
  script: string;
  args: readonly string[];
  folder: string;
  /** Where the user stands, which an npm script may have left. */
  usersFolder: string;
}

/** Taken at load, before a test can change `process.argv` or the folder. */
export const LAUNCH: Launch = {
  nodeFlags: [...process.execArgv],
  script: process.argv[1] ?? '',
  args: process.argv.slice(2),
  folder: process.cwd(),
  usersFolder: process.env.INIT_CWD ?? process.cwd(),
};

/** How many of the words after a flag belong to it, unless it is written as `--flag=value`. */
export type Arity = 'none' | 'one' | 'many';

export function withoutFlags(args: readonly string[], flags: Record<string, Arity>): string[] {
  let taking: Arity = 'none';
  return args.filter((arg) => {
    if (taking === 'one' || (taking === 'many' && !arg.startsWith('-'))) {
      if (taking === 'one') taking = 'none';
      return false;
    }
    const [name = ''] = arg.split('=');
    const arity = name.startsWith('-') ? flags[name] : undefined;
    taking = arity && name === arg ? arity : 'none';
    return arity === undefined;
  });
}
