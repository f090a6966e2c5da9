// An ESLint rule. Unlike the usual ones, it also counts imports of types, which tangle a design as much.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';

const RELATIVE_IMPORT = /^(?:import|export)\s[^;]*?['"](\.[^'"]*\.[cm]?[jt]s)['"];/gm;

/** @type {Map<string, string[]>} */
const known = new Map();

/** @param {string} file @returns {string[]} */
function importsOf(file) {
  let imports = known.get(file);
  if (!imports) {
    const source = existsSync(file) ? readFileSync(file, 'utf8') : '';
    imports = [...source.matchAll(RELATIVE_IMPORT)].map(([, to = '']) =>
      resolve(dirname(file), to),
    );
    known.set(file, imports);
  }
  return imports;
}

/** @param {string} from @param {string} to @param {Set<string>} seen @returns {string[] | undefined} */
function route(from, to, seen) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const next of importsOf(from)) {
    const rest = route(next, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

/** @type {import('eslint').Rule.RuleModule} */
export const noImportCircles = {
  create(context) {
    const folder = dirname(context.filename);
    /** @param {import('eslint').Rule.Node & { source?: { value?: unknown } | null }} node @returns {void} */
    function check(node) {
      const source = String(node.source?.value);
      if (!source.startsWith('.')) return;
      const circle = route(resolve(folder, source), context.filename, new Set());
      if (!circle) return;
      const names = circle.map((file) => relative(folder, file));
      context.report({ node, message: `This import closes a circle: ${names.join(' → ')}.` });
    }
    return { ImportDeclaration: check, ExportNamedDeclaration: check, ExportAllDeclaration: check };
  },
};
