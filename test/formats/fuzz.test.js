// Whatever is done to a file, it loads and answers, or is refused with a MonopathError.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { bfs, Graph, MonopathError, sssp, wcc } from '../../ts/index.js';
import { effort, timeout } from '../fuzz/effort.js';
import { seeded } from '../support/random.js';
import { load, savedBytes } from './helpers.js';
import { fileOf, sectionsOf } from './mpg.js';
import { samples } from './samples.js';

const TOKENS = [
  ...' \t\n\r",;#%*[]{}<>&-.019\\é\0',
  '""',
  'nan',
  '1e999',
  '4294967296',
  '9'.repeat(30),
  '\ufeff',
  '__proto__',
];

function mutate(random, text) {
  const at = random.int(0, text.length);
  const [before, after] = [text.slice(0, at), text.slice(at)];
  return random.pick([
    () => before + random.pick(TOKENS) + after,
    () => before + random.pick(TOKENS) + after.slice(1),
    () => before + after.slice(random.int(1, 12)),
    () => before + after.slice(0, random.int(1, 40)) + after,
    () => before + random.pick(samples)[1].slice(random.int(0, 60)),
    () => before,
  ])();
}

/** Whether it loaded. */
async function survives(name, content) {
  const tolerate = (error) => {
    const shown = `${name}: ${JSON.stringify(content)}\n${error.stack}`;
    expect(error instanceof MonopathError && error.code !== 'ERR_DEVICE', shown).toBe(true);
  };
  const graph = await load(name, content).catch(tolerate);
  if (!graph) return false;
  for (const algorithm of graph.vertexCount > 0 && graph.vertexCount < 1000 ? [sssp, bfs, wcc] : []) {
    const options = algorithm === wcc ? {} : { source: graph.ids[0] };
    const answer = async (mode) => {
      const result = await graph.query(algorithm, { ...options, mode });
      if (algorithm !== wcc) for (const [id] of result) result.edgesTo(id);
    };
    const indexed =
      algorithm === sssp && graph.indexes.length > 0 ? ['vrgq', 'core', 'backbone', 'reduced'] : [];
    for (const mode of ['auto', ...indexed]) await answer(mode).catch(tolerate);
  }
  graph.close();
  return true;
}

test('mutated text', { timeout }, async () => {
  const outcomes = new Set();
  for (let seed = 0; seed < 1500 * effort; seed++) {
    const random = seeded(seed);
    let [name, text] = random.pick(samples);
    for (let left = random.int(1, 3); left > 0; left--) text = mutate(random, text);
    // Millions of vertices are within the limits, and would only cost time.
    if (/(?<!\d)\d{7,9}(?!\d)|(?<!\d)[12]\d{9}(?!\d)/.test(text)) continue;
    outcomes.add(await survives(random.chance(0.5) ? name : 'unnamed', text));
  }
  expect(outcomes.size).toBe(2);
});

test('saved graphs that are mutated under valid checksums', { timeout }, async () => {
  const originals = [
    readFileSync(new URL('../fixtures/version-1.mpg', import.meta.url)),
    readFileSync(new URL('../fixtures/prepared-v1.mpg', import.meta.url)),
    await savedBytes(await Graph.generate('uniform', { scale: 3, edgeFactor: 2 })),
    await savedBytes(await Graph.generate('kronecker', { scale: 3, edgeFactor: 3, directed: true })),
  ];
  const outcomes = new Set();
  for (let seed = 0; seed < 600 * effort; seed++) {
    const random = seeded(seed);
    const sections = sectionsOf(random.pick(originals));
    for (let left = random.int(1, 2); left > 0; left--) {
      const [name, section] = random.pick([...sections]);
      const at = random.int(0, section.bytes.length) & random.pick([~0, ~3, ~7]);
      if (random.chance(0.03)) sections.delete(name);
      else if (random.chance(0.05)) section.bytes = section.bytes.subarray(0, at);
      else section.bytes[at] = random.pick([0, 1, 2, 3, 4, 0x7f, 0xff, random.int(0, 255)]);
    }
    outcomes.add(await survives('fuzz.mpg', fileOf(sections)));
  }
  expect(outcomes.size).toBe(2);
});
