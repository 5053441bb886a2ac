import type { Backend } from '../engine/backend.js';
import type { Rule } from '../engine/rule.js';
import type { Degrees } from '../formats/report.js';
import type { Edges } from '../graph/edges.js';
import type { Placement } from '../graph/snapshot.js';
import { bind, type Handle } from '../native/addon.js';
import { type Job, run, type WorkOptions } from '../native/job.js';
import { DiskBackend } from './backend.js';
import { followedBy, type GridEdges } from './grid.js';
import { chooseModeOnDisk, modesOnDisk } from './modes.js';
import { OBSTACLES } from './refusals.js';

const addon = bind<{
  sampleGrid(grid: Handle<'grid'>, columns: readonly number[]): Job<number[][]>;
  summariseGrid(grid: Handle<'grid'>): Job<Degrees>;
  randomGridTails(grid: Handle<'grid'>, count: number, seed: number): Job<Uint32Array>;
}>();

/** What makes a snapshot a graph on disk: it has every vertex, and its edges are in a grid. */
export class OnDisk implements Placement {
  readonly modes = modesOnDisk;
  readonly chooseMode = chooseModeOnDisk;

  constructor(readonly edges: GridEdges) {}

  backend(): Backend {
    return new DiskBackend(this.edges.view);
  }

  obstacleTo(mode: string): string | undefined {
    return OBSTACLES.get(mode);
  }

  edgesFollowed(rule: Rule): Edges {
    return followedBy(rule, this.edges);
  }

  sampleEdges(columns: readonly number[], work: WorkOptions): Promise<number[][]> {
    return run(addon().sampleGrid(this.edges.view.grid, columns), work);
  }

  randomTails(count: number, seed: number, work: WorkOptions): Promise<Uint32Array> {
    return run(addon().randomGridTails(this.edges.view.grid, count, seed), work);
  }

  summariseDegrees(work: WorkOptions): Promise<Degrees> {
    return run(addon().summariseGrid(this.edges.view.grid), work);
  }
}
