import { expect, test } from 'vitest';
import { bindProgram, defineAlgorithm, evaluatorOf, programOf, sssp, viterbi } from '../../dsl/index.js';
import { bound, MIN, tableOf } from './helpers.js';

const roads = { Km: [3, 8], kind: ['road', 'ferry'], open: [true, false] };
const bind = (algorithm, schema, params) => bindProgram(algorithm, programOf(algorithm), schema, params);
const refusal = (code, message) => expect.objectContaining({ code, message: expect.stringMatching(message) });

test('slots stand for columns, params and words', () => {
  const propagate = (v, e, p) =>
    v +
    e.km +
    e.weight +
    (e.kind === 'ferry' ? p.fare : 0) +
    (e.open === true && e.kind !== 'rail' ? 0 : 100);
  const [, program, binding, edges] = bound({ ...MIN, params: { fare: 1 }, propagate }, roads, { fare: 20 });
  expect(binding).toMatchObject({ columns: [0, -1, 1, 2], constants: [1, 20, -1] });
  expect(edges.map((edge) => evaluatorOf(program, binding).propagate(0, edge))).toEqual([4, 129]);
});

test.each([
  ['v + e.kms', /"kms", which the graph does not have. Did you mean "Km"/],
  ['v + e.kind', /"kind" as a number, but it holds text/],
  ['e.kind', /holds text/],
  ['e.km === "3" ? v : 9', /with the text "3", but it holds numbers/],
  ['e.open === "true" ? v : 9', /holds booleans/],
])('%s does not fit the graph', (body, message) => {
  expect(() => bound({ ...MIN, propagate: `(v, e) => ${body}` }, roads)).toThrow(
    refusal('ERR_ALGORITHM', message),
  );
});

test('edge.weight is not guessed among several columns', () => {
  const schema = { ...tableOf({ km: [1], toll: [2] }), weightCandidates: ['km', 'toll'] };
  expect(() => bind(sssp, schema)).toThrow(refusal('ERR_ALGORITHM', /any of the columns "km", "toll"/));
});

test('an empty cell matters only in a column that is read', () => {
  const schema = tableOf({ weight: [1], toll: [2] });
  schema.columns[1].firstGap = 'roads.csv, line 7';
  expect(bind(sssp, schema).columns).toEqual([0]);
  const tolls = defineAlgorithm({ ...MIN, propagate: (v, e) => v + e.toll });
  expect(() => bind(tolls, schema)).toThrow(refusal('ERR_INPUT', /"toll".*line 7/));
});

test('viterbi refuses a weight outside 0..1', () => {
  expect(() => bind(viterbi, tableOf({ weight: [0.5, 2] }))).toThrow(
    /within 0..1, but column "weight" holds 2/,
  );
  expect(bind(viterbi, tableOf({ weight: [] })).columns).toEqual([0]);
});

test.each([
  [{ fair: 1 }, /no param "fair"/],
  [{ far: 1 }, /Did you mean "fare"/],
  [{ toString: 1 }, /no param "toString"/],
  [{ fare: '1' }, /params.fare is '1'/],
  [{ fare: NaN }, /params.fare is NaN/],
  [[1], /must be a plain object/],
])('the params %o are refused', (params, message) => {
  expect(() => bound({ ...MIN, params: { fare: 1 }, propagate: (v) => v }, {}, params)).toThrow(
    refusal('ERR_OPTION', message),
  );
});
