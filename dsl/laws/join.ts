// What the tree of `reuse` tells of how two paths join.
import type { Program } from '../program.js';
import { argument, type Expr, isNumber, isTest, nodesOf, operandsOf } from '../tree/expr.js';
import { build } from '../tree/simplify.js';

/** `reuse` for two costs that are both reached. */
const joined = ({ hasReuse, trees }: Program): Expr | undefined =>
  hasReuse && trees.reuse.op === 'choose' ? operandsOf(trees.reuse)[2] : undefined;

const FORMS = (['add', 'max'] as const).map((op) => build(op, argument(0), argument(1)));

/** Whether `reuse` is exactly the sum of two costs, or the worse of them. These two can be undone. */
export function joinOf(program: Program): 'add' | 'max' | undefined {
  const key = joined(program)?.key;
  return FORMS.find((form) => form.key === key)?.op as 'add' | 'max' | undefined;
}

/** Whether `reuse` compares a cost with a threshold, which a path can cross by the order of rounding alone. */
export function joinsAtThreshold(program: Program): boolean {
  const tree = joined(program);
  const onlyReadsSign = ({ operands }: Expr): boolean =>
    operands.some((operand) => isNumber(operand, 0)) && !nodesOf(...operands).some(({ op }) => op === 'add');
  return (
    tree !== undefined &&
    nodesOf(tree).some((node) => isTest(node) && node.op !== 'number' && !onlyReadsSign(node))
  );
}
