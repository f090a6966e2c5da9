import { relative } from 'node:path';
import type { Item } from '../../core/outline.ts';
import { shellCommand, thisProgram } from '../../core/rerun.ts';
import type { VitestModule } from './api.ts';

const SETUP_FLAG = /^(-c|--config|-r|--root|--dir|--mode|--reporter)(=|$)/;

/** A reporter cannot choose Vitest's tests, so the command goes by file and name. */
export function rerunByName(item: Item, { moduleId, project }: VitestModule): string {
  const args = process.argv.slice(2);
  const setup = args.flatMap((arg, index) => {
    const flag = SETUP_FLAG.exec(arg);
    return flag ? args.slice(index, index + (flag[2] ? 1 : 2)) : [];
  });
  const words = [...thisProgram(), 'run', relative('', moduleId), ...setup];
  if (project.name) words.push('--project', project.name);
  const titles = item.lineage().map((step) => step.title);
  if (titles.length > 1) words.push('-t', `^${literal(titles.slice(1).join(' '))}( |$)`);
  return shellCommand(words);
}

function literal(text: string): string {
  return text
    .replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
    .replace(/(?! )[\p{C}\p{Z}\p{Default_Ignorable_Code_Point}]/gu, (character) =>
      character.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`),
    );
}
