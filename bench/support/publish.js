// Puts measurements into the docs. A page shows a part's tables between <!-- bench NAME --> and <!-- /bench -->.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import prettier from 'prettier';
import { barChart } from './chart.js';
import { time, times } from './report.js';

const docs = fileURLToPath(new URL('../../docs/', import.meta.url));
const blockOf = (name) => new RegExp(`(<!-- bench ${name} -->)([^]*?)(<!-- /bench -->)`);

export async function publishTables(name, markdown) {
  for (const file of readdirSync(docs)
    .filter((each) => each.endsWith('.md'))
    .map((each) => docs + each)) {
    const page = readFileSync(file, 'utf8');
    if (!blockOf(name).test(page)) continue;
    const filled = page.replace(blockOf(name), (_, open, old, close) => `${open}\n\n${markdown}\n\n${close}`);
    writeFileSync(
      file,
      await prettier.format(filled, { ...(await prettier.resolveConfig(file)), filepath: file }),
    );
  }
}

/** The rows of a part's tables as the performance page has them. Charts are drawn from these, so the two agree. */
function rowsOf(name) {
  const [, , block = ''] = blockOf(name).exec(readFileSync(`${docs}performance.md`, 'utf8')) ?? [];
  const lines = block.split('\n').filter((line) => line.startsWith('|') && !line.includes('---'));
  return lines.map((line) =>
    line
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
}

const numberIn = (cell) => Number(/[\d,.]+/.exec(cell)[0].replaceAll(',', ''));

/** Each is the first ratio in the first row that matches. */
const HEADLINES = [
  ['Shortest paths, Kronecker graph', 'queries-kronecker', /sssp/],
  ['… after preparing, without toArray()', 'reuse-targets', /GAP/],
  ['… after preparing, each of 64 sources at once', 'batches-prepared', /GAP|30×/],
  ['Shortest paths, uniform random graph', 'queries-uniform', /sssp/],
  ['Shortest paths, New York roads', 'queries-roads', /sssp/],
  ['Breadth-first search', 'queries-hops', /bfs/],
  ['Connected components', 'queries-hops', /wcc/],
  ['PageRank', 'sums-peers', /pagerank/],
  ['Loading from text', 'loading-text', /standard/],
];

export function publishCharts() {
  const headlines = HEADLINES.flatMap(([label, part, pattern]) => {
    const cell = rowsOf(part)
      .slice(1)
      .find((row) => pattern.test(row.join()))
      ?.find((each) => /^[\d,.]+×/.test(each));
    return cell ? { label, value: numberIn(cell), text: times(numberIn(cell)) } : [];
  });
  const growth = rowsOf('scaling-size')
    .slice(1)
    .map(([scale, edges, , query]) => {
      const ms = numberIn(query) * (query.endsWith(' s') ? 1000 : 1);
      return { label: `Scale ${scale}: ${edges} edges`, value: ms, text: query };
    });

  mkdirSync(`${docs}charts`, { recursive: true });
  const draw = (name, title, bars, tick) =>
    bars.length > 0 && writeFileSync(`${docs}charts/${name}.svg`, barChart(title, bars, tick));
  draw('against-gap', 'Times faster than the GAP benchmark suite, on two cores', headlines, times);
  draw('growth', 'Shortest paths on Kronecker graphs, with no index', growth, time);
}
