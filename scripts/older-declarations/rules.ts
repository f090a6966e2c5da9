import type { AccessorDeclaration, Node, TupleTypeNode } from 'typescript';
import { ts } from './compiler.ts';
import { closesCircle } from './recursion.ts';

export interface Writer {
  /** The node's text, with every rule applied. */
  write: (node: Node) => string;
  /** Adds a statement to the file. */
  declare: (statement: string) => void;
}

interface Rule {
  /** The version of TypeScript that first understood what the rule removes. */
  since: number;
  /** The node's new text, or nothing if the rule is not about this node. */
  rewrite: (node: Node, writer: Writer) => string | undefined;
}

function rule<Found extends Node>(
  since: number,
  applies: ((node: Node) => node is Found) | ((node: Node) => boolean),
  rewrite: (node: Found, writer: Writer) => string | undefined,
): Rule {
  return {
    since,
    rewrite: (node, writer) => (applies(node) ? rewrite(node as Found, writer) : undefined),
  };
}

const { SyntaxKind } = ts;
const remove = (): string => '';

/** Each gives the same type in older words, or else a looser one. The first that applies wins. */
export const RULES: Rule[] = [
  // Old compilers do not know `.cjs`, and the files beside this one are `.d.ts`.
  rule(Infinity, ts.isStringLiteral, ({ text, parent }) =>
    ts.isImportDeclaration(parent) || ts.isExportDeclaration(parent)
      ? JSON.stringify(text.replace(/\.cjs$/, ''))
      : undefined,
  ),
  rule(5, (node) => ts.isModifier(node) && ts.isTypeParameterDeclaration(node.parent), remove),
  rule(4.7, ts.isInferTypeNode, ({ typeParameter }) => `infer ${typeParameter.name.text}`),
  rule(
    4.5,
    (node) => ts.isExportSpecifier(node) || ts.isImportSpecifier(node),
    (node) => node.getText().replace(/^type /, ''),
  ),
  rule(4.3, (node) => node.kind === SyntaxKind.OverrideKeyword, remove),
  rule(4.3, ts.isAccessor, accessorAsProperty),
  rule(4.2, ts.isConstructorTypeNode, ({ modifiers, type }, { write }) =>
    modifiers ? `Function & { prototype: ${write(type)} }` : undefined,
  ),
  rule(4.1, ts.isTemplateLiteralTypeNode, () => 'string'),
  rule(4.1, ts.isMappedTypeNode, (node, { write }) => {
    if (!node.nameType) return undefined;
    const optional = node.questionToken ? '?' : '';
    return `{ [${write(node.typeParameter)}]${optional}: ${write(node.type!)} }`;
  }),
  rule(
    4,
    (node) => ts.isTupleTypeNode(node) && isVariadic(node),
    () => 'unknown[]',
  ),
  rule(4, ts.isNamedTupleMember, ({ dotDotDotToken, questionToken, type }, { write }) =>
    questionToken ? `(${write(type)})?` : `${dotDotDotToken ? '...' : ''}${write(type)}`,
  ),
  rule(3.8, (node) => ts.isPropertyDeclaration(node) && ts.isPrivateIdentifier(node.name), remove),
  rule(3.7, ts.isTypePredicateNode, (node) => (node.assertsModifier ? 'void' : undefined)),
  rule(3.7, ts.isTypeOperatorNode, ({ type }, writer) => listOfItself(type, 'Readonly', writer)),
  rule(3.7, ts.isArrayTypeNode, (node, writer) => listOfItself(node, '', writer)),
  rule(4.1, closesCircle, () => 'unknown'),
];

function accessorAsProperty(node: AccessorDeclaration, { write }: Writer): string {
  const name = node.name.getText();
  const siblings: AccessorDeclaration[] = [];
  node.parent.forEachChild((member) => {
    if (ts.isAccessor(member) && member.name.getText() === name) siblings.push(member);
  });
  if (ts.isSetAccessor(node) && siblings.length > 1) return '';
  const type = node.type ?? node.parameters[0]?.type;
  const modifiers = (node.modifiers ?? []).map(write);
  if (ts.isGetAccessor(node) && siblings.length === 1) modifiers.push('readonly');
  return `${[...modifiers, name].join(' ')}${type ? `: ${write(type)}` : ''};`;
}

/** Old tuples allow one rest element: an array, at the end. */
function isVariadic({ elements }: TupleTypeNode): boolean {
  return elements.some((element, index) => {
    const isNamedRest = ts.isNamedTupleMember(element) && element.dotDotDotToken;
    if (!isNamedRest && !ts.isRestTypeNode(element)) return false;
    return index < elements.length - 1 || !ts.isArrayTypeNode(element.type);
  });
}

/** An alias may hold an array of itself only by way of an interface. */
function listOfItself(node: Node, prefix: string, { declare }: Writer): string | undefined {
  if (!ts.isArrayTypeNode(node)) return undefined;
  const item = node.elementType;
  if (!closesCircle(item) || item.typeArguments) return undefined;
  const name = `${prefix}ArrayOf${item.getText()}`;
  declare(`interface ${name} extends ${prefix}Array<${item.getText()}> {}`);
  return name;
}
