import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { Graph } from '../../ts/index.js';
import { graphOf } from '../support/graphs.js';

export const folder = mkdtempSync(join(tmpdir(), 'monopath-disk-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

let files = 0;
export const newPath = (ending = 'mpg') => join(folder, `${files++}.${ending}`);

export function fileWith(text, ending = 'txt') {
  const path = newPath(ending);
  writeFileSync(path, text);
  return path;
}

/** Saves a graph and closes it. */
export async function saved(graph) {
  const path = newPath();
  await graph.save(path);
  graph.close();
  return path;
}

export const savedModel = async (model) => saved(await graphOf(model));

/** The smallest budget that the file is taken with, which leaves no room to keep blocks. */
export async function leastMemory(path, options) {
  const refusal = await Graph.load(path, { ...options, memory: 1 }).catch((error) => error);
  return /at least (\w+)/.exec(refusal.message)[1];
}

export const loadTightly = async (path, options) =>
  Graph.load(path, { ...options, memory: await leastMemory(path, options) });
