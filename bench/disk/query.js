// node query.js FILE MEMORY ALGORITHM MODE SOURCE...: queries from disk in a process of their own, reported as JSON.
import { createHash } from 'node:crypto';
import * as monopath from 'monopath';
import { threads } from '../support/graphs.js';
import { peak } from './peak.js';

const [file, memory, name, mode, ...sources] = process.argv.slice(2);
await monopath.Graph.fromEdges([[0, 1]]);
const before = peak();
const graph = await monopath.Graph.load(file, { memory, threads });
const queries = [];
for (const source of sources.length > 0 ? sources : [undefined]) {
  const result = await graph.query(monopath[name], { source, mode, threads });
  const growth = peak() - before;
  const values = result.toArray();
  const digest = createHash('sha256').update(values).digest('hex');
  queries.push({ ...result.stats, growth, digest, first: [...values.subarray(0, 100)] });
}
console.log(JSON.stringify(queries));
