import ts from 'typescript';

const { SymbolFlags, TypeFlags, TypeFormatFlags } = ts;
const byName = (a, b) => (a.name < b.name ? -1 : 1);
const indent = (line) => `  ${line.replaceAll('\n', '\n  ')}`;

/**
 * A module's exports as text, sorted. A type of ours that is not exported is spelled out where it is used, so the
 * text changes when users would notice, and not when a type is renamed or moved.
 */
export function describeExports(program, file) {
  const checker = program.getTypeChecker();
  const exported = checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
    .sort(byName)
    .map((alias) => [alias.name, alias.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias]);
  const symbols = new Set(exported.map(([, symbol]) => symbol));
  const isForeign = (symbol) =>
    symbol?.declarations?.length > 0 &&
    symbol.declarations.every((node) => /\/(typescript|@types)\//.test(node.getSourceFile().fileName));
  const isHidden = ({ name, valueDeclaration: node }) =>
    /^(#|__#|__@(?!iterator|dispose|asyncDispose)|prototype$)/.test(name) ||
    (node && ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier);

  function signature(call, open) {
    const parameters = call.parameters.map((symbol) => {
      const optional = checker.isOptionalParameter(symbol.valueDeclaration);
      return `${symbol.name}${optional ? '?' : ''}: ${spell(checker.getTypeOfSymbol(symbol), open, optional)}`;
    });
    return `(${parameters.join(', ')}) => ${spell(call.getReturnType(), open)}`;
  }

  function members(type, open) {
    const properties = checker
      .getPropertiesOfType(type)
      .filter((symbol) => !isHidden(symbol) && !isForeign(symbol));
    const property = (symbol) => {
      const optional = symbol.flags & SymbolFlags.Optional;
      const name = symbol.name.replace(/^__@(\w+)@\d+$/, '[Symbol.$1]');
      return `${name}${optional ? '?' : ''}: ${spell(checker.getTypeOfSymbol(symbol), open, optional)}`;
    };
    const index = ({ keyType, type }) => `[${spell(keyType, open)}]: ${spell(type, open)}`;
    const calls = type.getCallSignatures().map((call) => signature(call, open));
    const lines = [
      ...calls,
      ...properties.sort(byName).map(property),
      ...checker.getIndexInfosOfType(type).map(index),
    ];
    if (lines.length === 0) return '{}';
    return lines.length === 1 && calls.length === 1 ? calls[0] : ['{', ...lines.map(indent), '}'].join('\n');
  }

  /** `open` holds the types that are being spelled out. */
  function structure(type, open, optional) {
    const inner = [...open, type];
    if (type.isUnion()) {
      const parts = type.types.filter((part) => !(optional && part.flags & TypeFlags.Undefined));
      const hasBoth = parts.filter((part) => part.flags & TypeFlags.BooleanLiteral).length === 2;
      const spelled = parts.map((part) =>
        spell(part, inner).replace(/^(true|false)$/, (word) => (hasBoth ? 'boolean' : word)),
      );
      return [...new Set(spelled)]
        .sort()
        .map((part) => (part.startsWith('(') && parts.length > 1 ? `(${part})` : part))
        .join(' | ');
    }
    if (type.isIntersection() && type.types.some((part) => !(part.flags & TypeFlags.Object)))
      return type.types.map((part) => spell(part, inner)).join(' & ');
    if (type.flags & (TypeFlags.Object | TypeFlags.Intersection)) return members(type, inner);
    return checker.typeToString(type, undefined, TypeFormatFlags.NoTruncation);
  }

  function spell(type, open, optional) {
    const applied = (name, parts) =>
      parts?.length ? `${name}<${parts.map((part) => spell(part, open)).join(', ')}>` : name;
    const { symbol, aliasSymbol } = type;
    if (symbols.has(aliasSymbol)) return aliasSymbol.name;
    if (symbols.has(symbol) && symbol.flags & SymbolFlags.Type) return symbol.name;
    if (checker.isTupleType(type) || open.includes(type)) return checker.typeToString(type);
    if (isForeign(symbol) && symbol.flags & SymbolFlags.Interface)
      return applied(symbol.name, type.typeArguments?.slice(0, type.target.typeParameters?.length ?? 0));
    return structure(type, open, optional);
  }

  const describe = ([name, symbol]) => {
    const value = checker.getTypeOfSymbol(symbol);
    const declared = () => structure(checker.getDeclaredTypeOfSymbol(symbol), []);
    if (symbol.flags & SymbolFlags.Class) return `class ${name} static ${members(value, [])} ${declared()}`;
    if (symbol.flags & SymbolFlags.Type) return `type ${name} = ${declared()}`;
    return `const ${name}: ${spell(value, [])}`;
  };
  return `${exported.map(describe).join('\n\n')}\n`;
}
