// Runs the user's command once, under a plan.
import { spawn, type ChildProcess } from 'node:child_process';
import { builtFile, RunFolder } from '@unflake/lib-runners';
import { escapeInvisible } from '@unflake/lib-text';
import { startTimer } from '@unflake/lib-time';
import type { Lessons } from '@unflake/lib-tracker/protocol';
import { Refusal } from './arguments.ts';
import { withoutColours } from './colours.ts';
import { RUN_FOLDER, type Entry, type Outcome, type Plan, type Runner } from './records.ts';

export interface Run {
  runner: Runner;
  outcomes: Map<string, Outcome>;
  lessons: Lessons;
  /** The end of what the command printed. */
  output: string;
}

export class Interrupted extends Error {
  constructor(readonly signal: NodeJS.Signals) {
    super('Stopped.');
  }
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
// A runner gets this many milliseconds to close its browsers.
const TIME_TO_STOP = 4000;
const TIME_BETWEEN_COUNTS = 500;
const MOST_OUTPUT = 4000;

const isWindows = process.platform === 'win32';

/** The command has a process group of its own, so this reaches its browsers and servers too. */
function signalAll(child: ChildProcess, signal: NodeJS.Signals): void {
  try {
    process.kill(isWindows ? child.pid! : -child.pid!, signal);
  } catch {
    // They have all ended.
  }
}

function execute([program, ...args]: string[], folder: string, isShown: boolean): Promise<string> {
  const options = `${process.env.NODE_OPTIONS ?? ''} --require ${JSON.stringify(builtFile('register.cjs'))}`;
  const child = spawn(program!, isWindows ? args.map((arg) => JSON.stringify(arg)) : args, {
    env: { ...process.env, NODE_OPTIONS: options.trim(), [RUN_FOLDER]: folder },
    stdio: ['ignore', isShown ? 'inherit' : 'pipe', isShown ? 'inherit' : 'pipe'],
    detached: !isWindows,
    shell: isWindows,
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr])
    stream
      ?.setEncoding('utf8')
      .on('data', (text: string) => (output = (output + text).slice(-MOST_OUTPUT)));

  let interruption: Interrupted | undefined;
  let cancelKill = (): void => {};
  function stop(signal: NodeJS.Signals): void {
    signalAll(child, interruption ? 'SIGKILL' : 'SIGINT');
    if (!interruption) cancelKill = startTimer(TIME_TO_STOP, () => signalAll(child, 'SIGKILL'));
    interruption ??= new Interrupted(signal);
  }
  for (const signal of SIGNALS) process.on(signal, stop);

  return new Promise<string>((resolve, reject) => {
    child.on('error', (error) =>
      reject(new Refusal(`The command could not be started: ${escapeInvisible(error.message)}`)),
    );
    // What the command leaves running would hold its port in the next run.
    child.on('exit', () => {
      signalAll(child, 'SIGTERM');
      const cancel = startTimer(TIME_TO_STOP, () => child.emit('close'));
      child.on('close', cancel);
    });
    child.on('close', () => (interruption ? reject(interruption) : resolve(output)));
  }).finally(() => {
    cancelKill();
    if (interruption) signalAll(child, 'SIGKILL');
    for (const stream of [child.stdout, child.stderr]) stream?.destroy();
    for (const signal of SIGNALS) process.off(signal, stop);
  });
}

function toRun(entries: Entry[], output: string): Run {
  const [refused] = entries.flatMap((entry) => ('refused' in entry ? entry.refused : []));
  if (refused) throw new Refusal(refused);
  const [runner] = entries.flatMap((entry) => ('started' in entry ? entry.started : []));
  if (!runner)
    throw new Refusal(
      `The command started neither Protractor nor Playwright Test.${lastWords(output)}`,
    );
  const logs = entries.flatMap((entry) => ('log' in entry ? entry.log : []));
  const steps = new Map(logs.map((log) => [log.id, log.steps]));
  const outcomes = new Map<string, Outcome>();
  for (const result of entries.flatMap((entry) => ('result' in entry ? entry.result : []))) {
    // Of tests with the same title, a failure stands for all.
    const known = outcomes.get(result.id);
    if (!known || known.status === 'skipped' || result.status === 'failed')
      outcomes.set(result.id, { ...result, steps: steps.get(result.id) ?? [] });
  }
  return {
    runner,
    outcomes,
    output,
    lessons: Object.assign({}, ...logs.map((log) => log.lessons)) as Lessons,
  };
}

export function lastWords(output: string): string {
  const lines = withoutColours(output).trim().split(/\r?\n/).slice(-25);
  return lines[0] ? ` Its last output was:\n\n${lines.map(escapeInvisible).join('\n')}` : '';
}

/** @param onCount hears how many tests have ended. Without it, the command's own output is shown. */
export async function runSuite(
  command: string[],
  plan: Plan,
  onCount?: (ended: number) => void,
): Promise<Run> {
  const folder = RunFolder.open<Entry>('races');
  const hasRun = (entry: Entry): boolean => 'result' in entry && entry.result.status !== 'skipped';
  const counting =
    onCount && process.stderr.isTTY
      ? setInterval(() => onCount(folder.entries().filter(hasRun).length), TIME_BETWEEN_COUNTS)
      : undefined;
  try {
    folder.write('plan', JSON.stringify(plan));
    const output = await execute(command, folder.path, !onCount);
    return toRun(folder.entries(), output);
  } finally {
    clearInterval(counting);
    folder.remove();
  }
}
