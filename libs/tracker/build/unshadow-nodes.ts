// Rewrites `node.name` to `unshadowed(node).name` in the code that runs in the page, so that nobody
// has to remember it. `src/unshadowed.ts` says why. The types tell which values are nodes.
import { fileURLToPath } from 'node:url';
import type { Plugin } from 'esbuild';
import ts from 'typescript';

const HELPER = fileURLToPath(new URL('../src/unshadowed.ts', import.meta.url));

/** @param entries the files from which the page's code is reached */
export function unshadowNodes(entries: string[]): Plugin {
  const program = ts.createProgram(entries, {
    target: ts.ScriptTarget.ES2020,
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    strict: true,
    types: [],
  });
  return {
    name: 'unshadow-nodes',
    setup(build): void {
      build.onLoad({ filter: /\.ts$/ }, ({ path }) => {
        const file = program.getSourceFile(path);
        if (!file || path === HELPER) return undefined;
        const header = `import { unshadowed as $node } from ${JSON.stringify(HELPER)};`;
        return { contents: header + rewrite(file, program.getTypeChecker()), loader: 'ts' };
      });
    },
  };
}

function rewrite(file: ts.SourceFile, checker: ts.TypeChecker): string {
  const isNode = (part: ts.Node): boolean => {
    const type = checker.getTypeAtLocation(part).getNonNullableType();
    // A cast does not change what the value is.
    if (ts.isParenthesizedExpression(part) || ts.isAsExpression(part)) {
      if (isNode(part.expression)) return true;
    }
    return (type.isUnion() ? type.types : [type]).some((one) => one.getProperty('nodeType'));
  };
  const insertions: [position: number, text: string][] = [];
  const wrap = (part: ts.Node): void =>
    void insertions.push([part.getStart(), '($node('], [part.getEnd(), '))']);

  (function visit(part: ts.Node): void {
    if (ts.isPropertyAccessExpression(part) || ts.isElementAccessExpression(part)) {
      if (isNode(part.expression) && !isAssigned(part)) {
        wrap(part.expression);
        // The call would end the chain of `a?.b.c`, so the rest of it gets a `?.` of its own.
        if (ts.isOptionalChain(part) && !part.questionDotToken)
          insertions.push([
            part.expression.getEnd(),
            ts.isElementAccessExpression(part) ? '?.' : '?',
          ]);
      }
    } else if (ts.isBinaryExpression(part) && part.operatorToken.kind === ts.SyntaxKind.InKeyword) {
      if (isNode(part.right)) wrap(part.right);
    } else if (ts.isObjectBindingPattern(part)) {
      const source = ts.isVariableDeclaration(part.parent) && part.parent.initializer;
      if (source && isNode(source)) wrap(source);
      else if (!source && isNode(part)) {
        const { line } = file.getLineAndCharacterOfPosition(part.getStart());
        throw new Error(`${file.fileName}:${line + 1}: name this node before you destructure it.`);
      }
    }
    ts.forEachChild(part, visit);
  })(file);

  let text = '';
  let copied = 0;
  for (const [position, insertion] of insertions.sort((a, b) => a[0] - b[0])) {
    text += file.text.slice(copied, position) + insertion;
    copied = position;
  }
  return text + file.text.slice(copied);
}

function isAssigned(part: ts.Node): boolean {
  const { parent } = part;
  return (
    ts.isBinaryExpression(parent) &&
    parent.left === part &&
    parent.operatorToken.kind === ts.SyntaxKind.EqualsToken
  );
}
