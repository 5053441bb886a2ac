import { MonopathError } from '../../dsl/index.js';
import { type DeviceOptions, deviceOptionsIn } from '../devices/options.js';
import type { Backend } from '../engine/backend.js';
import { sampleEdges } from '../graph/edges.js';
import type { Placement, Snapshot } from '../graph/snapshot.js';
import type { RuleIndex } from '../indexes/kind.js';
import type { WorkOptions } from '../native/job.js';
import { heldWhole, RanksBackend } from './backend.js';
import type { Ranks } from './ranks.js';

/** Why each of these cannot run across ranks. */
const OBSTACLES: Record<string, string> = {
  subway: 'moves edges to a device',
  grid: 'reads edges from disk',
  pnp: 'walks from both ends, one vertex at a time',
  landmarks: 'steers a search that goes one vertex at a time',
  reduced: 'merges vertices whose edges lie on several ranks',
};
const MODES = ['auto', 'plain', 'direct', 'vrgq', 'core', 'backbone'];

export function refuse(what: string, reason: string): never {
  throw new MonopathError(
    'ERR_MODE',
    `${what} ${reason}, so it cannot run on a distributed graph. Leave it out, or load the graph without "distributed".`,
  );
}

export function requireDistributable(
  options: DeviceOptions & {
    mode?: unknown;
    direction?: unknown;
    reduction?: unknown;
    approximate?: unknown;
  },
): void {
  const { mode = 'auto', device = 'cpu', direction } = options;
  if (typeof mode === 'string' && !MODES.includes(mode))
    refuse(`Mode '${mode}'`, OBSTACLES[mode] ?? 'needs all edges in one process');
  if (direction !== undefined) refuse('Option "direction"', `runs pnp, which ${OBSTACLES.pnp}`);
  if (options.reduction || options.approximate) refuse('Input reduction', OBSTACLES.reduced!);
  const [option] = Object.keys(
    deviceOptionsIn({ ...options, device: device === 'cpu' ? undefined : device }),
  );
  if (option) refuse(`Option "${option}"`, OBSTACLES.subway!);
}

let loaded = 0;

/** What makes a snapshot one rank's share of a graph: it has every vertex, and only some of the edges. */
export class Share implements Placement {
  /** The same on every rank. */
  readonly serial = loaded++;

  private constructor(
    readonly ranks: Ranks,
    readonly keepsPaths: boolean,
    /** Every rank's sample of its edges, with all columns. */
    private readonly samples: readonly number[][],
  ) {}

  /** A joint step. */
  static async place(graph: Snapshot, ranks: Ranks, keepsPaths: boolean, work: WorkOptions): Promise<Share> {
    // JSON has no infinities, no NaN and no -0.
    const spell = (cell: number): string => (Object.is(cell, -0) ? '-0' : String(cell));
    const own = await sampleEdges(graph.edges, [...graph.schema.columns.keys()], work);
    const all = await ranks.gather(
      own.map((row) => row.map(spell)),
      work,
    );
    const samples = all.flat().map((row) => row.map(Number));

    // Layouts differ in size from rank to rank, so a budget would make each forget other indexes.
    graph.indexes.budget = Infinity;
    for (const { key, label, index } of graph.indexes.entries) {
      const { edges } = index as RuleIndex;
      if (!MODES.includes(label?.kind ?? '')) graph.indexes.drop(key);
      else if (edges) heldWhole.add(edges);
    }
    return (graph.placement = new Share(ranks, keepsPaths, samples));
  }

  backend(needsPaths = false): Backend {
    return new RanksBackend(this.ranks, needsPaths || this.keepsPaths);
  }

  sampleEdges(columns: readonly number[]): number[][] {
    return this.samples.map((row) => columns.map((column) => row[column] ?? 1));
  }

  /** A joint step. An index that some rank has dropped, or did not finish before an abort, goes on all. */
  async alignIndexes({ indexes }: Snapshot, work: WorkOptions): Promise<void> {
    const own = indexes.entries.flatMap(({ key, label }) => (label ? key : []));
    const all = await this.ranks.gather(own, work);
    for (const key of own) if (!all.every((keys) => keys.includes(key))) indexes.drop(key);
  }
}
