// Where memory or threads run out, a call runs on fewer threads or is ERR_LIMIT. The process lives on.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Graph } from '../../ts/index.js';
import { CALLS, writeFiles } from './programs/calls.js';
import { isSanitized } from '../support/sanitized.js';
import { printed, program, script } from './support.js';

test('more than memory can hold is ERR_LIMIT', async () => {
  await expect(Graph.generate('uniform', { scale: 31, edgeFactor: 65_536 })).rejects.toMatchObject({
    code: 'ERR_LIMIT',
  });
});

test("a list of ids that JavaScript's heap cannot hold is ERR_LIMIT", async () => {
  const main = `import { appendFileSync } from 'node:fs';
    for (let v = 0; v < 4000; v++) appendFileSync('names.txt', 'v'.repeat(8000) + v + ' end\\n');
    const graph = await Graph.load('names.txt');
    try { graph.ids; } catch ({ code }) { console.log(code); }
    try { graph.order; } catch ({ code }) { console.log(code); }`;
  expect(await script(main, { flags: ['--max-old-space-size=32'] })).toEqual(
    printed('ERR_LIMIT\n'.repeat(2)),
  );
});

// The sanitizers need terabytes of address space.
describe.skipIf(process.platform !== 'linux' || isSanitized)('under ulimit', () => {
  const MIB = 1024;
  // With one arena for malloc, the address space that a process starts with is the same each time.
  const env = { MALLOC_ARENA_MAX: '1', OMP_NUM_THREADS: '4' };
  let cwd, expected;

  async function each(names, limits) {
    const { status, stdout, stderr } = await program('each', names, { cwd, env, limits });
    expect({ status, stderr }, JSON.stringify(limits)).toEqual({ status: 0, stderr: '' });
    return JSON.parse(stdout);
  }

  /** How many of the calls were refused. The others must be right. */
  async function refusals(names, limits) {
    const outcomes = Object.entries((await each(names, limits)).outcomes);
    const answered = outcomes.filter(([, outcome]) => outcome !== 'ERR_LIMIT');
    expect(expected.outcomes).toMatchObject(Object.fromEntries(answered));
    return outcomes.length - answered.length;
  }

  beforeAll(async () => {
    cwd = mkdtempSync(join(tmpdir(), 'monopath-test-'));
    await writeFiles(cwd, 13);
    expected = await each(Object.keys(CALLS));
    expect(Object.values(expected.outcomes).filter((outcome) => /ERR|Error/.test(outcome))).toEqual([]);
  });
  afterAll(() => rmSync(cwd, { recursive: true }));

  test('each call is right or ERR_LIMIT, however little address space is left', async () => {
    const refused = [];
    for (const room of [64, 180, 215, 250, 500])
      refused.push(await refusals(Object.keys(CALLS), { v: expected.kibibytes + room * MIB }));
    expect([refused[0], refused.at(-1)]).toEqual([Object.keys(CALLS).length, 0]);
  });

  // A thread's stack is as large as the limit on stacks, so here only starting one can fail.
  test.each([0, 1, 2, 4])('with room for %i more threads', async (count) => {
    const s = 1024 * MIB;
    const v = (await each([], { s })).kibibytes + (count + 0.5) * s;
    const names = ['generate', 'queryMany', 'pagerank'];
    expect(await refusals(names, { s, v })).toBe(count === 0 ? names.length : 0);
  });
});
