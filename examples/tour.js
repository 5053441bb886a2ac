// What `npm start [-- FILE]` runs: a rule of our own on a generated graph or yours, and then in every mode.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { bfs, Graph, MonopathError } from 'monopath';
import tollRoute from './toll-rule.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const count = (number) => number.toLocaleString('en');

/** Among the first few vertices, the one that reaches the most. */
async function goodSource(graph) {
  const sources = Array.from({ length: Math.min(8, graph.vertexCount) }, (_, index) => graph.ids[index]);
  const reach = (await graph.queryMany(bfs, { sources })).map((result) => [...result].length);
  return sources[reach.indexOf(Math.max(...reach))];
}

/** The rule reads `edge.weight`. Where several columns could be that, the first one of numbers will do. */
async function loadWeighted(path) {
  const graph = await Graph.load(path);
  if (graph.edgeCount === 0) return graph;
  for await (const [source, hops] of graph.queryEach(bfs, { sources: graph.ids, limit: 1 })) {
    const [neighbour] = [...hops].find(([id]) => id !== source) ?? [];
    if (neighbour === undefined) continue;
    const [edge] = hops.edgesTo(neighbour);
    const isNumeric = (name) => !['from', 'to'].includes(name) && typeof edge[name] === 'number';
    const weight = Object.keys(edge).find(isNumeric);
    if ('weight' in edge || !weight) break;
    console.log(`The column "${weight}" serves as the weight.`);
    return Graph.load(path, { columns: { weight } });
  }
  return graph;
}

async function tour(file) {
  const started = performance.now();
  // npm runs scripts in the package's folder, and keeps the caller's in INIT_CWD.
  const graph = await (file
    ? loadWeighted(resolve(process.env.INIT_CWD ?? '.', file))
    : Graph.generate('kronecker', { scale: 17 }));
  const size = `${count(graph.vertexCount)} vertices and ${count(graph.edgeCount)} edges`;
  console.log(
    `${file ?? 'A generated graph'}: ${size}, ready in ${Math.round(performance.now() - started)} ms`,
  );
  if (graph.edgeCount === 0)
    return console.log('Without edges there are no paths to find. Try another file.');
  console.log(`\nThe rule, from examples/toll-rule.js:\n  ${tollRoute.propagate}\n`);

  const source = await goodSource(graph);
  const first = await graph.query(tollRoute, { source });
  console.log(`The first query finds its kernel (${first.stats.kernel}): ${first.stats.ms.toFixed(1)} ms`);
  const [target] = [...first].at(-1);
  for (const toll of [2, 50]) {
    const result = await graph.query(tollRoute, { source, params: { toll } });
    const stops = result.pathTo(target);
    const route = stops.length > 8 ? [...stops.slice(0, 4), '…', ...stops.slice(-3)] : stops;
    console.log(
      `With a toll of ${toll}: ${count([...result].length)} vertices reached in ${result.stats.ms.toFixed(1)} ms;`,
      `${route.join(' → ')} costs ${count(result.get(target))}`,
    );
  }

  console.log('\nThe same rule in every mode, by `monopath compare`:\n');
  const folder = mkdtempSync(join(tmpdir(), 'monopath-'));
  try {
    await graph.save(join(folder, 'graph.mpg'));
    const args = [here('../dist/ts/cli/main.js'), 'compare', here('toll-rule.js'), join(folder, 'graph.mpg')];
    process.exitCode = spawnSync(process.execPath, args, { stdio: 'inherit' }).status ?? 1;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

await tour(process.argv[2]).catch((error) => {
  if (!(error instanceof MonopathError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
});
