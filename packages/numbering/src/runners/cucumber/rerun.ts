import { readdirSync } from 'node:fs';
import { relative } from 'node:path';
import { LAUNCH, withoutFlags } from '../../core/launch.ts';
import { literalPattern, shellCommand, thisProgram } from '../../core/rerun.ts';
import type { Place } from './outline.ts';

const SWITCH =
  /^(-b|-d|--(backtrace|dry-run|exit|force-exit|fail-fast|(no-)?strict|publish(-quiet)?))$/;

/** A formatter cannot choose scenarios, so the command goes by file and line. */
export function rerunByLine(places: readonly Place[], isWholeFile: boolean): string | undefined {
  if (!places[0]) return undefined;
  const lines = isWholeFile ? [] : places.map(({ line }) => line);
  const file = relative(LAUNCH.folder, places[0].file);
  return shellCommand([
    ...thisProgram(),
    ...('protractor' in globalThis
      ? forProtractor(file, lines)
      : forCucumber([file, ...lines].join(':'), places)),
  ]);
}

function forProtractor(file: string, lines: number[]): string[] {
  // Protractor takes one line a file.
  const spec = lines.length === 1 ? `${file}:${lines[0]}` : file;
  return [...withoutFlags(LAUNCH.args, { '--specs': 'one', '--suite': 'one' }), '--specs', spec];
}

function forCucumber(path: string, places: readonly Place[]): string[] {
  const isPath = (arg: string, index: number): boolean => {
    const previous = LAUNCH.args[index - 1] ?? '';
    const takesValue = /^(-\w|--[\w-]+)$/.test(previous) && !SWITCH.test(previous);
    return !arg.startsWith('-') && !takesValue;
  };
  const flags = withoutFlags(
    LAUNCH.args.filter((arg, index) => !isPath(arg, index)),
    { '--name': 'one', '-n': 'one', '--order': 'one', '--parallel': 'one', '--shard': 'one' },
  );
  if (!hasConfigFile()) return [...flags, path];
  // Cucumber adds our path to those of its config, whose scenarios a name keeps out.
  const names = new Set(places.map(({ name }) => literalPattern(name)));
  return [...flags, path, '--name', `^(${[...names].join('|')})$`];
}

function hasConfigFile(): boolean {
  return (
    LAUNCH.args.some((arg) => /^(-c|--config)(=|$)/.test(arg)) ||
    readdirSync(LAUNCH.folder).some((name) => /^cucumber\.\w+$/.test(name))
  );
}
