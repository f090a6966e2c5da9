// GitHub Actions shows these lines beside the code of a pull request.
import { relative, resolve } from 'node:path';
import type { Report } from './report.ts';
import { shown } from './source.ts';
import { nameOf } from './text.ts';

const encode = (text: string, special: RegExp): string =>
  text.replace(special, (character) => encodeURIComponent(character));

export function toAnnotations({ races }: Report): string {
  const root = process.env.GITHUB_WORKSPACE ?? process.cwd();
  const property = (text: string): string => encode(shown(text), /[%:,]/g);
  const lines = races.map((finding) => {
    const { kind, file, line, explanation, advice } = finding;
    const path = relative(root, resolve(file)).replace(/\\/g, '/');
    const message = encode([...explanation, advice].map(shown).join('\n'), /[%\n]/g);
    return `::error file=${property(path)},line=${line},title=${property(`${kind}: ${nameOf(finding)}`)}::${message}`;
  });
  return lines.join('\n');
}
