import type { Node, TypeAliasDeclaration, TypeReferenceNode } from 'typescript';
import { ts } from './compiler.ts';

/** An old compiler resolves what is inside these later, and all else with the alias itself. */
function isResolvedLater(node: Node): boolean {
  return ts.isTypeLiteralNode(node) || ts.isMappedTypeNode(node) || ts.isFunctionLike(node);
}

function eagerReferences(node: Node): TypeReferenceNode[] {
  if (isResolvedLater(node)) return [];
  const found = ts.isTypeReferenceNode(node) ? [node] : [];
  node.forEachChild((child) => void found.push(...eagerReferences(child)));
  return found;
}

function aliasNamedBy(reference: TypeReferenceNode): TypeAliasDeclaration | undefined {
  return reference
    .getSourceFile()
    .statements.filter(ts.isTypeAliasDeclaration)
    .find(({ name }) => name.text === reference.typeName.getText());
}

/**
 * Whether this is where an alias comes back to itself, as `Json` does in `type Json = 0 | Json[]`.
 * Of a circle through several aliases, it picks the references that are nested in another type.
 */
export function closesCircle(node: Node): node is TypeReferenceNode {
  if (!ts.isTypeReferenceNode(node)) return false;
  const owner = ts.findAncestor(node, ts.isTypeAliasDeclaration);
  const target = aliasNamedBy(node);
  if (!owner || !target || !eagerReferences(owner.type).includes(node)) return false;
  if (target === owner) return true;

  const isNested = ts.findAncestor(
    node.parent,
    (outer) =>
      ts.isTypeReferenceNode(outer) || ts.isArrayTypeNode(outer) || ts.isTupleTypeNode(outer),
  );
  const reached = new Set([target]);
  for (const alias of reached) {
    for (const next of eagerReferences(alias.type).map(aliasNamedBy)) if (next) reached.add(next);
  }
  return isNested !== undefined && reached.has(owner);
}
