import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readlinkSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { defineGrammar, Graph } from '../../ts/index.js';
import { memoryTest } from '../support/sanitized.js';

const reachable = defineGrammar('S -> a | S a');
/** A cycle that jumps about in the ids, so that its pairs come slowly and do not pack well. */
const cycle = (length) =>
  Array.from({ length }, (_, from) => ({ from, to: (5 * from + 1) % length, label: 'a' }));
const limit = (text) =>
  expect.objectContaining({ code: 'ERR_LIMIT', message: expect.stringContaining(text) });

let folder;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'monopath-closure-'));
  vi.stubEnv('TMPDIR', folder);
});
afterEach(() => {
  vi.unstubAllEnvs();
  rmSync(folder, { recursive: true });
});

function openSpillFiles() {
  const targetOf = (file) => {
    try {
      return readlinkSync(`/proc/self/fd/${file}`);
    } catch {
      return '';
    }
  };
  return readdirSync('/proc/self/fd').filter((file) => targetOf(file).startsWith(folder)).length;
}

describe.skipIf(process.platform !== 'linux')('under a budget', () => {
  memoryTest('the process grows by no more than that', () => {
    const file = join(folder, 'graph.txt');
    const count = 1 << 13;
    const lines = [1, 3].flatMap((step) =>
      cycle(count).map(({ from, to }) => `${from} ${(to * step) % count} a\n`),
    );
    writeFileSync(file, lines.join(''));
    const script = fileURLToPath(new URL('peak.js', import.meta.url));
    const load = JSON.stringify({ columns: { label: 2 } });
    const output = execFileSync(process.execPath, [script, file, load, 'S -> a | S S', '{"memory":"16MiB"}']);
    const { pairs, growth, bytesSpilled } = JSON.parse(output);
    expect(pairs).toBe(count ** 2);
    expect(bytesSpilled).toBeGreaterThan(2 ** 25);
    expect(growth).toBeLessThan(2 ** 24);
  });

  test('the spill file has no name, and goes with the closure', async () => {
    const closure = await (await Graph.fromEdges(cycle(256))).closure(reachable, { memory: '128KiB' });
    expect([closure.count(), closure.path(0, 0).length]).toEqual([256 ** 2, 257]);
    expect(closure.stats.bytes).toBeLessThan(128 * 1024);
    expect([readdirSync(folder), openSpillFiles()]).toEqual([[], 1]);
    closure.close();
    expect(openSpillFiles()).toBe(0);
  });

  test.each(['signal', 'onProgress'])('it goes when the call is stopped by %s', async (cause) => {
    const controller = new AbortController();
    const reason = new Error('enough');
    const onProgress = ({ phase, done }) => {
      if (phase !== 'deriving' || done === 0 || openSpillFiles() === 0) return;
      if (cause === 'onProgress') throw reason;
      controller.abort(reason);
    };
    const graph = await Graph.fromEdges(cycle(1 << 15));
    await expect(
      graph.closure(reachable, { memory: '8MiB', signal: controller.signal, onProgress }),
    ).rejects.toBe(reason);
    expect(openSpillFiles()).toBe(0);
  });

  test('too small a budget is refused', async () => {
    const fan = Array.from({ length: 3000 }, (_, to) => ({ from: 0, to: to % 9, label: `a_${to}` }));
    const graph = await Graph.fromEdges(fan);
    await expect(graph.closure(reachable, { memory: 100 })).rejects.toEqual(limit('16KiB'));
    await expect(graph.closure(defineGrammar('S -> a_i'), { memory: '64KiB' })).rejects.toEqual(
      limit('one vertex'),
    );
    expect(openSpillFiles()).toBe(0);
  });

  test('a folder that cannot be written matters only when it is needed', async () => {
    vi.stubEnv('TMPDIR', join(folder, 'missing'));
    const graph = await Graph.fromEdges(cycle(256));
    await expect(graph.closure(reachable, { memory: '128KiB' })).rejects.toEqual(limit('TMPDIR'));
    expect((await graph.closure(reachable, { memory: '1GiB' })).stats.bytesSpilled).toBe(0);
  });
});
