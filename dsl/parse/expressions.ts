import type * as js from 'acorn';
import { didYouMean } from '../errors.js';
import { type Expr, FALSE, number, TRUE } from '../tree/expr.js';
import { build } from '../tree/simplify.js';
import { binaryOperators, unaryOperators } from './arithmetic.js';
import { asCallable, globals } from './globals.js';
import type { Source } from './source.js';
import type { Symbols } from './symbols.js';
import { refuseUnsupported, SUBSET } from './unsupported.js';
import {
  choice,
  describe,
  isNullish,
  isScalar,
  logical,
  numeric,
  type Scalar,
  truthValue,
  UNDEFINED,
  type Value,
} from './values.js';
import { Variables } from './variables.js';

const DEEPEST = 300;
const ORDINALS = ['first', 'second', 'third'];

/** Evaluates JavaScript expressions on unknown inputs, which gives trees in place of numbers. */
export class Expressions {
  readonly variables = new Variables();
  private nesting = 0;

  constructor(
    readonly source: Source,
    private readonly symbols: Symbols,
    private readonly paramsPosition: number,
  ) {}

  /** Bounds the recursion here, and that of every later walk over the tree. */
  nested<T>(node: js.Node, read: () => T): T {
    this.checkDepth(node, ++this.nesting);
    const result = read();
    this.nesting--;
    return result;
  }

  checkDepth(node: js.Node, depth: number): void {
    if (depth <= DEEPEST) return;
    this.source.refuse(
      node,
      `is nested more than ${DEEPEST} deep`,
      'Compute part of it beforehand as a column.',
    );
  }

  evaluate(node: js.AnyNode): Value {
    const value = this.nested(node, () => this.dispatch(node));
    if (isScalar(value)) this.checkDepth(node, value.expr.depth);
    return value;
  }

  scalar(node: js.AnyNode, value = this.evaluate(node)): Scalar {
    if (isScalar(value)) return value;
    const wayOut =
      value.type === 'text'
        ? "Text can only be compared with a column, as in edge.kind === 'ferry'."
        : value.type === 'fields'
          ? `Read one of its fields, such as .${value.names[0] ?? 'name'}.`
          : 'Give it a number on every path.';
    return this.source.refuse(
      node,
      `uses ${this.source.quote(node)} as a number, but it is ${describe(value)}`,
      wayOut,
    );
  }

  test(node: js.AnyNode, value = this.evaluate(node)): Expr {
    return build('truthy', this.scalar(node, value).expr);
  }

  /** The field that `object.key`, `object['key']` or `{ key } = object` reads. */
  field(object: Value, key: js.AnyNode, computed: boolean): Value {
    const named =
      !computed && key.type === 'Identifier'
        ? ({ type: 'text', text: key.name } as const)
        : this.evaluate(key);
    if (named.type !== 'text') {
      this.source.refuse(
        key,
        'computes the name of a field',
        "Name it outright, as in edge.km or edge['my column'].",
      );
    }
    const name = JSON.stringify(named.text);
    if (object.type !== 'fields') {
      this.source.refuse(
        key,
        `reads ${name} of something that is ${describe(object)}`,
        `Check the order of the arguments. ${SUBSET}`,
      );
    }
    const wayOut = object.wayOut ?? `It has ${object.names.join(', ')}.`;
    return (
      object.read(named.text) ??
      this.source.refuse(
        key,
        `reads ${name}, which a rule cannot get from ${object.description}`,
        wayOut + didYouMean(named.text, object.names),
      )
    );
  }

  private dispatch(node: js.AnyNode): Value {
    switch (node.type) {
      case 'Literal':
        return this.literal(node);
      case 'TemplateLiteral':
        if (node.expressions.length > 0) break;
        return { type: 'text', text: node.quasis[0]!.value.cooked! };
      case 'Identifier':
        return this.identifier(node);
      case 'ChainExpression':
        return this.evaluate(node.expression);
      case 'MemberExpression':
        return this.field(this.evaluate(node.object), node.property, node.computed);
      case 'CallExpression':
        return this.call(node);
      case 'SequenceExpression':
        return node.expressions.map((item) => this.evaluate(item)).at(-1)!;
      case 'UnaryExpression':
        return this.unary(node);
      case 'BinaryExpression':
        return this.binary(node, node.operator);
      case 'LogicalExpression':
        return this.shortCircuit(node, node.operator);
      case 'ConditionalExpression':
        return this.choose(
          this.test(node.test),
          () => this.evaluate(node.consequent),
          () => this.evaluate(node.alternate),
        );
      case 'AssignmentExpression':
        return this.assignment(node);
      case 'UpdateExpression':
        return this.update(node);
    }
    return refuseUnsupported(this.source, node);
  }

  private literal(node: js.Literal): Value {
    const { value } = node;
    if (typeof value === 'number') return numeric(number(value));
    if (typeof value === 'boolean') return truthValue(value);
    if (typeof value === 'string') return { type: 'text', text: value };
    return node.raw === 'null' ? { type: 'null' } : refuseUnsupported(this.source, node);
  }

  private identifier(node: js.Identifier): Value {
    const variable = this.variables.find(node.name);
    if (variable) return this.variables.read(variable);
    return (
      globals.read(node.name) ??
      this.source.refuse(
        node,
        `uses "${node.name}", a variable from outside the function, which cannot be compiled`,
        `Declare it as params: { ${node.name}: … } and read it from the ${ORDINALS[this.paramsPosition]} argument.` +
          didYouMean(
            node.name,
            [...this.variables.names(), ...globals.names].filter((name) => name.length > 2),
          ),
      )
    );
  }

  private call(node: js.CallExpression): Value {
    const root = rootOf(node.callee);
    const foreign = root.type === 'Identifier' && !this.variables.find(root.name) && !globals.read(root.name);
    const callee = foreign ? undefined : asCallable(this.evaluate(node.callee));
    const name = this.source.quote(node.callee);
    if (!callee) {
      this.source.refuse(
        node.callee,
        `calls ${name}, which cannot be compiled`,
        'Only Math.* and Number.* can be called: write the body of the function in place.',
      );
    }
    if (node.arguments.length < callee.arity) {
      this.source.refuse(node, `calls ${name} with too few arguments`, `Give it ${callee.arity}.`);
    }
    this.checkDepth(node, node.arguments.length);
    const operands = node.arguments.map((item) => this.scalar(item));
    if (callee.numbersOnly && this.typeOf(node, operands[0]!) === 'boolean') return truthValue(false);
    return callee.call(operands.map(({ expr }) => expr));
  }

  private unary(node: js.UnaryExpression): Value {
    if (node.operator === 'void') {
      this.evaluate(node.argument);
      return UNDEFINED;
    }
    const operator = unaryOperators[node.operator] ?? refuseUnsupported(this.source, node);
    return operator(this.scalar(node.argument).expr);
  }

  private binary(node: js.BinaryExpression | js.AssignmentExpression, symbol: string): Value {
    if (/^[=!]==?$/.test(symbol)) {
      const equal = this.equality(node, symbol.length === 3);
      return logical(symbol.startsWith('!') ? build('invert', equal) : equal);
    }
    const operator = binaryOperators[symbol] ?? refuseUnsupported(this.source, node);
    return operator(this.scalar(node.left).expr, this.scalar(node.right).expr);
  }

  private equality(node: js.BinaryExpression | js.AssignmentExpression, strict: boolean): Expr {
    const [left, right] = [this.evaluate(node.left), this.evaluate(node.right)];
    if ((isNullish(left) || isNullish(right)) && left.type !== 'unsettled' && right.type !== 'unsettled') {
      return (strict ? left.type === right.type : isNullish(left) && isNullish(right)) ? TRUE : FALSE;
    }
    const [word, other] = left.type === 'text' ? [left, right] : [right, left];
    if (word.type === 'text' && other.type === 'cell' && other.expr.op === 'column') {
      return build(
        'equal',
        other.expr,
        this.symbols.constant({ kind: 'word', column: other.expr.value, word: word.text }),
      );
    }
    const [a, b] = [this.scalar(node.left, left), this.scalar(node.right, right)];
    const types = strict ? [this.typeOf(node, a), this.typeOf(node, b)] : [];
    return types.includes('number') && types.includes('boolean') ? FALSE : build('equal', a.expr, b.expr);
  }

  /** For the few operations that tell false from 0. */
  private typeOf(node: js.Node, { type }: Scalar): Scalar['type'] {
    if (type !== 'mixed') return type;
    return this.source.refuse(
      node,
      'tests something that is a boolean on one path and a number on another',
      'Convert it with Number(…) first.',
    );
  }

  private shortCircuit(node: js.LogicalExpression | js.AssignmentExpression, symbol: string): Value {
    const left = this.evaluate(node.left);
    const [keep, next] = [() => left, () => this.evaluate(node.right)];
    if (symbol === '??') {
      if (left.type === 'unsettled') this.scalar(node.left, left);
      return this.choose(isNullish(left) ? TRUE : FALSE, next, keep);
    }
    const test = this.test(node.left, left);
    return symbol === '&&' ? this.choose(test, next, keep) : this.choose(test, keep, next);
  }

  private choose(test: Expr, yes: () => Value, no: () => Value): Value {
    return choice(test, ...this.variables.branch(test, yes, no));
  }

  private assignment(node: js.AssignmentExpression): Value {
    const symbol = node.operator.slice(0, -1);
    if (symbol === '') return this.assign(node.left, this.evaluate(node.right));
    const isLogic = ['&&', '||', '??'].includes(symbol);
    return this.assign(node.left, isLogic ? this.shortCircuit(node, symbol) : this.binary(node, symbol));
  }

  private update(node: js.UpdateExpression): Value {
    // Istanbul measures coverage by inserting counters such as cov_1x2y().s[3]++.
    const root = rootOf(node.argument);
    if (root !== node.argument && root.type === 'Identifier' && root.name.startsWith('cov_'))
      return UNDEFINED;
    const before = this.scalar(node.argument).expr;
    const after = numeric(build('add', before, number(node.operator === '++' ? 1 : -1)));
    this.assign(node.argument, after);
    return node.prefix ? after : numeric(before);
  }

  private assign(target: js.AnyNode, value: Value): Value {
    const variable = target.type === 'Identifier' ? this.variables.find(target.name) : undefined;
    if (!variable?.assignable) {
      this.source.refuse(
        target,
        `assigns to ${this.source.quote(target)}`,
        'A rule can change only the variables that it declares with let.',
      );
    }
    this.variables.write(variable, value);
    return value;
  }
}

/** The `a` of `a.b().c`. */
function rootOf(node: js.AnyNode): js.AnyNode {
  while (node.type === 'MemberExpression' || node.type === 'CallExpression') {
    node = node.type === 'MemberExpression' ? node.object : node.callee;
  }
  return node;
}
