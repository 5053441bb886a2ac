import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const main = fileURLToPath(new URL('../../dist/ts/cli/main.js', import.meta.url));

/** Two routes from 1 to 4, and on to 5. */
const input = '1 2\n1 3\n2 4\n3 4\n4 5\n';
const monopath = (line) =>
  spawnSync(process.execPath, [main, ...line.split(' ')], { input, encoding: 'utf8' });

test.each([
  ['query pagerank - --top 2', /^5\t0\.\d+\n4\t0\.\d+\n$/],
  ['query bfs - --source 1,2 --top 2', /^1\t1\t0\n1\t2\t1\n2\t2\t0\n2\t4\t1\n$/],
  ['query betweenness - --source 1,2 --top 1', /^4\t2\n$/],
  ['query pathCount - --source 1 --target 5', /^5\t2\n$/],
  ['query wcc - --mode reduced --transforms T1,T2 --keep 0 --approximate --top 1', /^1\t0\n$/],
  ['check pagerank', /vrgq +keeps only what best paths need[^]*once for each vertex/],
  ['check coloring --json', /"reduced":"yes"/],
  ['compare php - --queries 1', /reduced .* yes/],
])('%s', (line, expected) => {
  const { status, stdout, stderr } = monopath(line);
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(expected);
});

test.each(['query pagerank - --top 0', 'query pagerank - --keep 0.5'])('%s is a wrong call', (line) => {
  expect(monopath(line).status).toBe(2);
});
