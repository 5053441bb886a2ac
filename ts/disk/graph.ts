import type { Algorithm, Analytic } from '../../dsl/index.js';
import type { BatchOptions } from '../batch/batch.js';
import type { BestPath, BetweenOptions } from '../calls/between.js';
import type { MatrixOptions } from '../calls/matrix.js';
import type { Prepared, PrepareOptions } from '../calls/prepare.js';
import type { QueryOptions } from '../calls/query.js';
import { type Origin, saveGraph } from '../formats/index.js';
import { Graph } from '../graph.js';
import type { Id } from '../graph/ids.js';
import type { Snapshot } from '../graph/snapshot.js';
import type { WorkOptions } from '../native/job.js';
import { orderingAttachments } from '../order/ordering.js';
import type { Result } from '../result.js';
import { loadOnDisk } from './load.js';
import type { OnDisk } from './placement.js';
import { prepareOnDisk } from './prepare.js';
import { refused, requireBlockwise } from './refusals.js';
import { storedAttachments } from './stored.js';

/** A graph whose vertices are in memory and whose edges stay on disk. */
export class DiskGraph extends Graph {
  readonly #disk: OnDisk;

  private constructor(snapshot: Snapshot, origin: Origin, disk: OnDisk) {
    super(snapshot, origin);
    this.#disk = disk;
  }

  static async open(path: string | URL, options: object): Promise<Graph> {
    const { graph, origin, disk } = await loadOnDisk(path, options);
    return new DiskGraph(graph, origin, disk);
  }

  override async query<P>(algorithm: Algorithm<P> | Analytic<P>, options?: QueryOptions<P>): Promise<Result> {
    requireBlockwise(algorithm, options);
    return super.query(algorithm, options);
  }

  override async between<P>(
    algorithm: Algorithm<P> | Analytic<P>,
    options: BetweenOptions<P>,
  ): Promise<BestPath> {
    requireBlockwise(algorithm, options);
    return super.between(algorithm, options);
  }

  override async queryMany<P>(
    algorithm: Algorithm<P> | Analytic<P>,
    options: BatchOptions<P>,
  ): Promise<Result[]> {
    requireBlockwise(algorithm, options);
    return super.queryMany(algorithm, options);
  }

  override async *queryEach<P>(
    algorithm: Algorithm<P> | Analytic<P>,
    options: BatchOptions<P>,
  ): AsyncGenerator<[source: Id, result: Result], void> {
    requireBlockwise(algorithm, options);
    yield* super.queryEach(algorithm, options);
  }

  override async matrix<P>(
    algorithm: Algorithm<P> | Analytic<P>,
    options: MatrixOptions<P>,
  ): Promise<Float64Array[]> {
    requireBlockwise(algorithm, options);
    return super.matrix(algorithm, options);
  }

  override async prepare<P>(
    algorithm: Algorithm<P> | Analytic<P>,
    options?: PrepareOptions<P>,
  ): Promise<Prepared> {
    requireBlockwise(algorithm, options);
    return this.use((graph) => prepareOnDisk(graph, algorithm, options));
  }

  override save(path: string | URL, options?: WorkOptions): Promise<void> {
    return this.use((graph) => {
      const attachments = [...orderingAttachments(graph), ...storedAttachments(graph)];
      return saveGraph(graph.handle, path, attachments, options, this.#disk.edges.view.grid);
    });
  }

  override update = (): Promise<never> =>
    refused('graph.update', 'changes lists in memory', 'Convert the changed file again, or load');
  override watch = (): Promise<never> =>
    refused('graph.watch', 'follows updates', 'Use graph.query, or load');
  override reorder = (): Promise<never> => refused('graph.reorder', 'lays every edge out afresh in memory');
  override closure = (): Promise<never> =>
    refused(
      'graph.closure',
      'looks edges up at random',
      'Give the closure its own "memory" option, and load',
    );
}
