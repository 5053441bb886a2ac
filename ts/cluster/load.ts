/** Every rank reads the same file, and keeps its share of the edges. */
import { open, stat } from 'node:fs/promises';
import { MonopathError } from '../../dsl/index.js';
import { type LoadOptions, parseLoadOptions } from '../formats/load-options.js';
import { isStandardInput, pathOf } from '../formats/paths.js';
import { openInput, readRows } from '../formats/read.js';
import type { ColumnPlan } from '../formats/roles.js';
import { isSaved, openSaved } from '../formats/saved.js';
import type { Origin, Sink } from '../formats/table.js';
import { Snapshot } from '../graph/snapshot.js';
import { restoreIndexes } from '../indexes/saved.js';
import { bind, type Handle, release } from '../native/addon.js';
import { type Job, run } from '../native/job.js';
import { restoreOrdering } from '../order/ordering.js';
import { Ranks, sharedOptions } from './ranks.js';
import { refuse, Share } from './share.js';

interface Loaded {
  graph: Snapshot;
  origin: Origin;
}

const addon = bind<{
  newRowShare(name: string): Handle<'row share'>;
  sinkOfShare(rows: Handle<'row share'>): Sink;
  shareRows(
    rows: Handle<'row share'>,
    plans: ColumnPlan[],
    direction: { directed: boolean | undefined; undirectedEdges: boolean },
  ): Job<Handle<'graph'>>;
  shareGraph(whole: Handle<'graph'>): Job<Handle<'graph'>>;
}>();

/** The header of an .mpg file, whose checksum covers every section's. */
const HEADER_BYTES = 64;

async function headerOf(path: string): Promise<string> {
  const file = await open(path);
  const { buffer } = await file.read(Buffer.alloc(HEADER_BYTES)).finally(() => file.close());
  return buffer.toString('base64');
}

/** Before the long part, so that a rank with no file, or with another, stops the others at once. */
async function requireSameFile(
  ranks: Ranks,
  path: string,
  saved: boolean,
  options: LoadOptions,
): Promise<void> {
  const status = isStandardInput(path) ? undefined : await stat(path).catch(() => null);
  if (status === null) return; // The reader will meet the same fault, and explain it.
  if (!status?.isFile() && !status?.isDirectory() && ranks.size > 1)
    throw new MonopathError(
      'ERR_INPUT',
      `${path}: only one rank could read a pipe. Name a file that all can read.`,
    );
  const marks = await ranks.gather(`${status?.size} ${saved && (await headerOf(path))}`, options);
  const odd = marks.findIndex((mark) => mark !== marks[0]);
  if (odd >= 0)
    throw new MonopathError(
      'ERR_INPUT',
      `Rank ${odd} has another file than rank 0. Give every rank the same one.`,
    );
}

async function shareOfText(path: string, options: LoadOptions): Promise<Loaded> {
  const inOrder = { ...options, threads: 1 };
  const input = await openInput(path, inOrder);
  const rows = addon().newRowShare(input.name);
  const sink = addon().sinkOfShare(rows);
  try {
    const { plans, undirected, origin } = await readRows(input, inOrder, sink);
    const job = addon().shareRows(rows, plans, { directed: options.directed, undirectedEdges: undirected });
    return { graph: new Snapshot(await run(job, options)), origin };
  } finally {
    release(sink);
    release(rows);
  }
}

async function shareOfSaved(path: string, options: LoadOptions): Promise<Loaded> {
  const { graph: whole, origin, attachments } = await openSaved(path, options);
  const graph = new Snapshot(await run(addon().shareGraph(whole), options).finally(() => release(whole)));
  restoreIndexes(graph, restoreOrdering(graph, attachments), path);
  return { graph, origin };
}

export function loadShare(given: string | URL, givenOptions: object): Promise<Loaded & { share: Share }> {
  if ('memory' in givenOptions && givenOptions.memory !== undefined)
    refuse('Option "memory"', 'leaves edges on disk');
  const { distributed, ...options } = parseLoadOptions(givenOptions);
  const keepsPaths = typeof distributed !== 'object' || (distributed.paths ?? true);
  const ranks = Ranks.join();
  // Paths may differ from machine to machine.
  return ranks.call('Graph.load', [keepsPaths, sharedOptions(options)], options, async () => {
    const path = pathOf('Graph.load', given);
    const saved = await isSaved(path);
    await requireSameFile(ranks, path, saved, options);
    const loaded = await (saved ? shareOfSaved : shareOfText)(path, options);
    return { ...loaded, share: await Share.place(loaded.graph, ranks, keepsPaths, options) };
  });
}
