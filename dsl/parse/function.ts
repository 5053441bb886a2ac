import type * as js from 'acorn';
import { type Expr, FALSE, isNumber, TRUE } from '../tree/expr.js';
import { build } from '../tree/simplify.js';
import { Expressions } from './expressions.js';
import type { Source } from './source.js';
import type { Symbols } from './symbols.js';
import { refuseUnsupported } from './unsupported.js';
import { UNDEFINED, type Value } from './values.js';
import type { Variable } from './variables.js';

/** What a function is called with, by the names that messages use. One of them is `params`. */
export type Signature = Readonly<Record<string, Value>>;

/** When some statements return, and what. Undefined if they never do. */
type Exit = { readonly when: Expr; readonly result: Expr } | undefined;

const always = (exit: Exit): boolean => exit !== undefined && isNumber(exit.when, 1);

/** The one expression that a function returns, whatever statements it is written in. */
export function parseFunction(source: Source, signature: Signature, symbols: Symbols): Expr {
  const names = Object.keys(signature);
  const { params, body } = source.parse();
  const statements = new Statements(new Expressions(source, symbols, names.indexOf('params')));
  // Minifiers declare variables as further parameters, so those are refused only when read as numbers.
  params.forEach((pattern, position) =>
    statements.bind(pattern, Object.values(signature)[position] ?? UNDEFINED, 'let'),
  );
  statements.hoist(body);
  const exit = body.type === 'BlockStatement' ? statements.run(body) : statements.returning(body);
  if (exit && always(exit)) return exit.result;
  return source.refuse(
    { start: body.end - 1, end: body.end },
    'can reach its end without returning',
    'Return a result on every path; propagate closes an edge by returning the unreached value.',
  );
}

class Statements {
  constructor(private readonly expressions: Expressions) {}

  /** Declares every `var`, which belongs to the whole function wherever it stands. */
  hoist(node: js.AnyNode | null | undefined): void {
    if (node?.type === 'BlockStatement' || node?.type === 'IfStatement') {
      const parts = node.type === 'BlockStatement' ? node.body : [node.consequent, node.alternate];
      this.expressions.nested(node, () => parts.forEach((part) => this.hoist(part)));
    } else if (node?.type === 'VariableDeclaration' && node.kind === 'var') {
      for (const name of node.declarations.flatMap(({ id }) => namesIn(id))) this.declare(name, 'var');
    }
  }

  bind(pattern: js.AnyNode, value: Value, kind: string): void {
    const { expressions } = this;
    if (pattern.type === 'Identifier') {
      expressions.variables.write(this.declare(pattern.name, kind), value);
    } else if (pattern.type === 'AssignmentPattern') {
      this.bind(pattern.left, value.type === 'undefined' ? expressions.evaluate(pattern.right) : value, kind);
    } else if (pattern.type === 'ObjectPattern') {
      for (const property of pattern.properties) {
        if (property.type !== 'Property') refuseUnsupported(expressions.source, property);
        this.bind(property.value, expressions.field(value, property.key, property.computed), kind);
      }
    } else {
      refuseUnsupported(expressions.source, pattern);
    }
  }

  returning(node: js.Expression): Exit {
    return { when: TRUE, result: this.expressions.scalar(node).expr };
  }

  run(node: js.Statement): Exit {
    const { expressions } = this;
    switch (node.type) {
      case 'BlockStatement':
        return expressions.variables.inBlock(() => this.sequence(node.body));
      case 'IfStatement':
        return this.conditional(node);
      case 'ReturnStatement':
        return node.argument
          ? this.returning(node.argument)
          : expressions.source.refuse(
              node,
              'returns nothing',
              'Return a result; propagate closes an edge by returning the unreached value.',
            );
      case 'VariableDeclaration':
        for (const { id, init } of node.declarations) {
          if (init || node.kind !== 'var')
            this.bind(id, init ? expressions.evaluate(init) : UNDEFINED, node.kind);
        }
        return undefined;
      case 'ExpressionStatement':
        expressions.evaluate(node.expression);
        return undefined;
      case 'EmptyStatement':
        return undefined;
      default:
        return refuseUnsupported(expressions.source, node);
    }
  }

  private declare(name: string, kind: string): Variable {
    const { variables } = this.expressions;
    return (kind === 'var' ? variables.find(name) : undefined) ?? variables.declare(name, kind !== 'const');
  }

  private sequence(statements: js.Statement[]): Exit {
    const exits: [js.Statement, NonNullable<Exit>][] = [];
    for (const statement of statements) {
      const exit = this.run(statement);
      if (exit) exits.push([statement, exit]);
      if (always(exit)) break;
    }
    return exits.reduceRight<Exit>((later, [statement, exit]) => {
      if (!later) return exit;
      const result = build('choose', exit.when, exit.result, later.result);
      this.expressions.checkDepth(statement, result.depth);
      return { when: build('either', exit.when, later.when), result };
    }, undefined);
  }

  private conditional(node: js.IfStatement): Exit {
    const test = this.expressions.test(node.test);
    const [yes, no] = this.expressions.variables.branch(
      test,
      () => this.run(node.consequent),
      () => (node.alternate ? this.run(node.alternate) : undefined),
      always,
    );
    const result = yes && no ? build('choose', test, yes.result, no.result) : (yes ?? no)?.result;
    return result && { when: build('choose', test, yes?.when ?? FALSE, no?.when ?? FALSE), result };
  }
}

function namesIn(pattern: js.AnyNode): string[] {
  if (pattern.type === 'AssignmentPattern') return namesIn(pattern.left);
  if (pattern.type === 'Property') return namesIn(pattern.value);
  if (pattern.type === 'ObjectPattern') return pattern.properties.flatMap(namesIn);
  return pattern.type === 'Identifier' ? [pattern.name] : [];
}
