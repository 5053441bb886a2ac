import { bindProgram, defineAlgorithm, programOf } from '../../dsl/index.js';

export const MIN = { name: 'rule', source: 0, unreached: Infinity, select: 'min' };
export const MAX = { name: 'rule', source: 1, unreached: 0, select: 'max' };

/** The schema of a graph with these columns of cells, and each column as numbers. */
export function tableOf(cellsByName) {
  const columns = Object.entries(cellsByName).map(([name, cells]) => {
    const kind = { string: 'text', boolean: 'boolean' }[typeof cells[0]] ?? 'number';
    const words = [...new Set(cells)];
    const numbers = cells.map((cell) => (kind === 'text' ? words.indexOf(cell) : Number(cell)));
    return {
      name,
      kind,
      numbers,
      min: Math.min(...numbers),
      max: Math.max(...numbers),
      whole: numbers.every((cell) => Math.floor(cell) === cell),
      firstGap: '',
      codeOf: (word) => words.indexOf(word),
    };
  });
  return { columns, weight: columns.findIndex(({ name }) => name === 'weight'), weightCandidates: [] };
}

/** The arguments of proveLaws and of the searches, for a spec on such a graph. */
export function bound(spec, cellsByName, params) {
  const algorithm = defineAlgorithm(spec);
  const program = programOf(algorithm);
  const schema = tableOf(cellsByName);
  const binding = bindProgram(algorithm, program, schema, params);
  const samples = (schema.columns[0]?.numbers ?? [1]).map((_, edge) =>
    binding.columns.map((position) => schema.columns[position]?.numbers[edge] ?? 1),
  );
  return [algorithm, program, binding, samples];
}

export function seeded(seed) {
  const below = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
  return { below, pick: (items) => items[below(items.length)] };
}

/** Random source text, from forms in which each _ is an operand and each @ a comparison. */
export function randomExpression(random, { leaves, forms }, depth) {
  if (depth === 0 || random.below(6) === 0) return random.pick(leaves);
  return random
    .pick(forms)
    .replace(/@/g, () => `_ ${random.pick(['<', '<=', '>', '>=', '==', '!='])} _`)
    .replace(/_/g, () => `(${randomExpression(random, { leaves, forms }, depth - 1)})`);
}

export const functionOf = (source) => new Function(`return ${source}`)();
