import type { Block, State, Test } from './api.ts';

/** From the file's root block down to this one. */
export function lineage(block: Block): Block[] {
  return block.parent ? [...lineage(block.parent), block] : [block];
}

export function titles(node: Block | Test): string[] {
  return node.parent ? [...titles(node.parent), node.name] : [];
}

export function testsIn(node: Block | Test): Test[] {
  return node.type === 'test' ? [node] : node.children.flatMap(testsIn);
}

/** False for a test that its author or a filter leaves out. */
export function isToRun(test: Test, { hasFocusedTests, testNamePattern }: State): boolean {
  if (hasFocusedTests ? test.mode !== 'only' : test.mode !== undefined) return false;
  if (lineage(test.parent).some(({ mode }) => mode === 'skip')) return false;
  return testNamePattern?.test(titles(test).join(' ')) ?? true;
}
