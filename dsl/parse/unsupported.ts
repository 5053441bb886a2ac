import type { Node } from 'acorn';
import type { Source } from './source.js';

export const SUBSET =
  'A rule may use arithmetic, comparisons, logic, ?:, const, let, if, return, Math.* and Number.*.';

type Advice = readonly [what: string, wayOut: string];

const loop: Advice = ['a loop', 'Write the steps out, or compute the result beforehand as a column.'];
const helper: Advice = ['a function of its own', 'Write its body in place; const can name the parts.'];
const table = 'Write a chain of ?: or ||, or put the numbers in a column.';
const rest: Advice = ['"..."', 'Name each item.'];

const advice: Record<string, Advice> = {
  ForStatement: loop,
  ForInStatement: loop,
  ForOfStatement: loop,
  WhileStatement: loop,
  DoWhileStatement: loop,
  ArrowFunctionExpression: helper,
  FunctionExpression: helper,
  FunctionDeclaration: helper,
  SwitchStatement: ['switch', 'Write it with if and else, or with ?:.'],
  ThrowStatement: [
    'throw',
    'Return the unreached value to close an edge, or declare ranges to refuse a graph.',
  ],
  TryStatement: ['try', 'Nothing in a rule throws, so remove it.'],
  ThisExpression: ['"this"', 'Declare the number in params and read it from the params argument.'],
  NewExpression: ['"new"', SUBSET],
  ArrayExpression: ['an array', table],
  ArrayPattern: ['an array pattern', 'A value is one number; destructure the edge or the params with { }.'],
  ObjectExpression: ['an object', table],
  TemplateLiteral: ['a template with substitutions', 'Compare a text column with a plain literal.'],
  SpreadElement: rest,
  RestElement: rest,
};

/** Refuses a construct that is outside the subset, by name. */
export function refuseUnsupported(source: Source, node: Node): never {
  const [what, wayOut] = advice[node.type] ?? [source.quote(node), SUBSET];
  return source.refuse(node, `uses ${what}, which cannot be compiled`, wayOut);
}
