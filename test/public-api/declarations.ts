import ts from 'typescript';

const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

/** The statement that declares a node at the top of its file. */
const statementOf = (node) => ts.findAncestor(node, (each) => each.parent && ts.isSourceFile(each.parent));

/** Without what a move to another file, or a private field, would change. */
function textOf(statement) {
  return printer
    .printNode(ts.EmitHint.Unspecified, statement, statement.getSourceFile())
    .replace(/^(export )?(declare )?/, '')
    .replace(/import\("\.[^"]*"\)\./g, '')
    .replace(/^ *(#private|private .*);\n/gm, '')
    .replace(/^(?: {4})+/gm, (indent) => indent.slice(indent.length / 2));
}

/** For each entry point's declaration file: its exports, then every type of ours that their signatures reach. */
export function describeEntryPoints(files) {
  const program = ts.createProgram(files, { module: ts.ModuleKind.NodeNext, types: [], noLib: true });
  const checker = program.getTypeChecker();
  const statementsOf = (symbol) => {
    const { declarations = [] } = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    return declarations
      .filter((node) => !ts.isSourceFile(node) && !program.isSourceFileFromExternalLibrary(node.getSourceFile()))
      .map(statementOf);
  };

  return files.map((file) => {
    const source = program.getSourceFile(file);
    const exports = checker.getExportsOfModule(checker.getSymbolAtLocation(source));
    const names = exports.map((symbol) => {
      const isTypeOnly = symbol.declarations.some(ts.isTypeOnlyImportOrExportDeclaration);
      return isTypeOnly ? `export type ${symbol.name}` : `export ${symbol.name}`;
    });
    const reached = new Set([...exports.flatMap(statementsOf), ...source.statements.filter(ts.isModuleDeclaration)]);
    const visit = (node) => {
      const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
      if (symbol) for (const statement of statementsOf(symbol)) reached.add(statement);
      ts.forEachChild(node, visit);
    };
    for (const statement of reached) visit(statement);
    const nameOf = (statement) => (statement.declarationList?.declarations[0] ?? statement).name.text;
    return `${names.sort().join('\n')}\n\n${[...reached]
      .map((statement) => [nameOf(statement), textOf(statement)])
      .sort(([a], [b]) => (a < b ? -1 : Number(a > b)))
      .map(([, text]) => text)
      .join('\n')}\n`;
  });
}
