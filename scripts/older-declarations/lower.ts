import type { Node } from 'typescript';
import { ts } from './compiler.ts';
import { RULES, type Writer } from './rules.ts';
import { standInsFor } from './stand-ins.ts';

/** Rewrites a declaration file for an older TypeScript. Comments and layout stay. */
export function lowerDeclarations(code: string, version: number): string {
  const file = ts.createSourceFile('types.d.ts', code, ts.ScriptTarget.Latest, true);
  const rules = RULES.filter(({ since }) => since > version);
  const added = new Set<string>();
  const namesUsed = new Set<string>();
  const writer: Writer = { write, declare: (statement) => void added.add(statement) };

  function write(node: Node): string {
    for (const { rewrite } of rules) {
      const text = rewrite(node, writer);
      if (text !== undefined) return text;
    }
    if (ts.isIdentifier(node)) namesUsed.add(node.text);
    let text = '';
    let position = node.getStart();
    node.forEachChild((child) => {
      text += code.slice(position, child.getStart()) + write(child);
      position = child.end;
    });
    return text + code.slice(position, node.end);
  }

  const body = code.slice(0, file.getStart()) + write(file);
  return [body, ...added, ...standInsFor(namesUsed, version), ''].join('\n');
}
