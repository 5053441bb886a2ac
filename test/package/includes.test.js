import { expect, test } from 'vitest';
import { includeFaults } from '../../scripts/includes.js';

/** The faults of a tree with one header in each folder, which includes those of the folders listed for it. */
function faults(tree) {
  const line = (name) => (name === 'napi' ? '#include <napi.h>' : `#include "${name}/a.hpp"`);
  const files = Object.entries(tree).map(([name, uses]) => [
    `native/${name}/a.hpp`,
    uses.map(line).join('\n'),
  ]);
  return includeFaults(new Map(files));
}

test('includes may point down, and from one feature to another', () => {
  const tree = {
    binding: ['napi', 'pair'],
    pair: ['reuse'],
    reuse: ['graph'],
    graph: ['kernels'],
    kernels: [],
  };
  expect(faults(tree)).toEqual([]);
});

test.each([
  [{ graph: ['engine'], engine: [] }, ['native/graph/a.hpp:1: graph/ includes engine/, which lies above it']],
  [{ io: ['napi'] }, ['native/io/a.hpp:1: io/ includes binding/, which lies above it']],
  [
    { kernels: ['support'], support: [] },
    ['native/kernels/a.hpp:1: kernels/ includes support/, but must stand alone'],
  ],
  [{ a: ['b'], b: ['c'], c: ['a'] }, Array(3).fill(expect.stringContaining('which depends on it'))],
])('%j is refused', (tree, expected) => {
  expect(faults(tree)).toEqual(expected);
});
