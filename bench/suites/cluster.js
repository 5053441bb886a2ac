// Distributed queries on 1, 2 and 4 ranks of this machine. Counts carry over to a real cluster; times do not, since
// the ranks share its cores and their messages are copies in memory.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { sssp } from 'monopath';
import { hasMpi, launchAlike } from '../../test/cluster/launch.js';
import { generated, randomSources, scratch, standard } from '../support/graphs.js';
import { mebibytes, percent, time } from '../support/report.js';

const RANKS = [1, 2, 4];
const SOURCES = 64;
const scale = Number(process.env.BENCH_SCALE ?? 18);
const program = fileURLToPath(new URL('../cluster/rank.js', import.meta.url));

/** What each rank wrote. */
async function measure(ranks, file, sources) {
  const out = `${file}.counts`;
  const { status, stderr } = await launchAlike(ranks, [
    '--expose-gc',
    program,
    file,
    JSON.stringify(sources),
    out,
  ]);
  assert.equal(status, 0, stderr);
  return Array.from({ length: ranks }, (_, rank) => JSON.parse(readFileSync(`${out}.${rank}`, 'utf8')));
}

async function counts(report) {
  if (!hasMpi) return report.skip('MPI is not installed');
  if (process.platform !== 'linux') return report.skip('peak memory is read from /proc');
  const graph = await generated({ ...standard, scale });
  const file = join(scratch, `cluster-${scale}.mpg`);
  mkdirSync(scratch, { recursive: true });
  await graph.save(file);
  const sources = await randomSources(graph, SOURCES);
  const digests = [];
  for await (const [, result] of graph.queryEach(sssp, { sources }))
    digests.push(createHash('sha1').update(result.toArray()).digest('hex'));

  const [memory, traffic] = [[], []];
  for (const ranks of RANKS) {
    const all = await measure(ranks, file, sources);
    const most = (read) => Math.max(...all.map(read));
    const arcs = all.reduce((sum, { share }) => sum + share.arcs, 0);
    memory.push({
      graph: `Kronecker ${scale}`,
      ranks,
      'largest share of arcs': percent(most(({ share }) => share.arcs) / arcs),
      'graph per rank': mebibytes(most(({ share }) => share.bytes)),
      'peak growth, loading': mebibytes(most(({ loading }) => loading)),
      'then singly': mebibytes(most(({ ways }) => ways.singly.peak)),
      'then batched': mebibytes(most(({ ways }) => ways.batched.peak)),
      Target: 'report',
    });
    for (const [way, { queries, rounds, bytesSent, edges, ms, index }] of Object.entries(all[0].ways)) {
      for (const { ways } of all) assert.deepEqual(ways[way].digests, digests.slice(0, queries), way);
      traffic.push({
        ranks,
        sssp: way,
        sources: queries,
        'rounds a query': (rounds / queries).toFixed(2),
        'sent a query': mebibytes(bytesSent / queries),
        'bytes a vertex': (bytesSent / queries / graph.vertexCount).toFixed(1),
        'arcs read': percent(edges / queries / arcs),
        'time a query': time(ms / queries),
        'index per rank': index ? `${mebibytes(index.bytes)} in ${time(index.ms)}` : '',
        Target: 'report',
      });
    }
  }
  report.table(memory);
  report.table(traffic);
}

export default { counts };
