import ts from 'typescript';

export interface Exports {
  values: string[];
  types: string[];
}

/** What each of these source or declaration files exports. */
export function exportsOf(files: string[]): Exports[] {
  const program = ts.createProgram(files, {
    noLib: true,
    types: [],
    module: ts.ModuleKind.Preserve,
    allowImportingTsExtensions: true,
  });
  const checker = program.getTypeChecker();
  const isValue = (symbol: ts.Symbol) => {
    const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    return (target.flags & ts.SymbolFlags.Value) !== 0;
  };
  const names = (symbols: ts.Symbol[]) => symbols.map(({ name }) => name).sort();

  return files.map((file) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(file)!);
    const all = module ? checker.getExportsOfModule(module) : [];
    return {
      values: names(all.filter(isValue)),
      types: names(all.filter((symbol) => !isValue(symbol))),
    };
  });
}
