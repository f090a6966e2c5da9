// The source of a class is the only place where its private fields can be listed.
const NAME = String.raw`[\w$\x80-\uffff]+`;
const NAME_ENDS = String.raw`(?![\w$\x80-\uffff(])`;
// The size of a collection does not show what is in it.
const NOT_ONLY_ITS_SIZE = String.raw`(?!\??\.(?:length|size)\b)`;

const pattern = (source: string): RegExp => new RegExp(source, 'g');

/** In each of these, the first group names the field, or the WeakMap that it was compiled to. */
const DECLARATIONS = [
  String.raw`this\.(#${NAME})${NAME_ENDS}`,
  // TypeScript, and people who keep state in a WeakMap by hand.
  String.raw`(?<![.\w$])(?!Reflect\.)(${NAME})\.set\(_?this\d*,`,
  // Babel, SWC, Oxc and esbuild. Private methods share a set named `instances`, which holds no state.
  String.raw`(?:[pP]rivate_?[fF]ield_?[iI]nit|privateAdd)[\w$.]*\)?\(_?this\d*, ?(?![\w$]*_instances\b)(${NAME})`,
  // Babel's loose mode.
  String.raw`defineProperty\(_?this\d*, ?(_${NAME}), ?\{\s*writable`,
];

const READS = [
  String.raw`this\.(#${NAME})${NAME_ENDS}${NOT_ONLY_ITS_SIZE}`,
  String.raw`(${NAME})\.get\(this\)${NOT_ONLY_ITS_SIZE}`,
  String.raw`\(this, ?(${NAME})(?:, ?["']f["'])?\)(?:\[\1\]|(?!\[\1\]))${NOT_ONLY_ITS_SIZE}`,
  String.raw`\((${NAME}), ?this\)${NOT_ONLY_ITS_SIZE}`,
];

function namesIn(source: string, patterns: string[]): string[] {
  const matches = patterns.flatMap((each) => [...source.matchAll(pattern(each))]);
  return [...new Set(matches.map(([, name]) => name!))];
}

/** The `#private` fields of a class, also where a compiler has turned them into WeakMaps. */
export function privateFieldsOf(classSource: string): string[] {
  return namesIn(classSource, DECLARATIONS);
}

export function privateFieldsShownBy(getterSource: string): string[] {
  return namesIn(getterSource, READS);
}
