import { type Algorithm, type Analytic, isAlgorithm, pathCount, programOf } from '../../dsl/index.js';
import { solverOf } from '../analytics/index.js';
import { type Batch, batchOf, type BatchOptions, batchShape } from '../batch/batch.js';
import { requireRoom } from '../batch/memory.js';
import { findsBestPaths, requireAnyAlgorithm } from '../calls/arguments.js';
import { type BestPath, between, type BetweenOptions } from '../calls/between.js';
import type { MatrixOptions } from '../calls/matrix.js';
import { prepare, type Prepared, type PrepareOptions } from '../calls/prepare.js';
import { query, type QueryOptions } from '../calls/query.js';
import { idsSchema } from '../calls/sources.js';
import { Rule } from '../engine/rule.js';
import type { Origin } from '../formats/index.js';
import { Graph } from '../graph.js';
import type { Id } from '../graph/ids.js';
import type { Snapshot } from '../graph/snapshot.js';
import { modes } from '../modes/index.js';
import { obstacleTo } from '../modes/needs.js';
import type { WorkOptions } from '../native/job.js';
import { optionParser } from '../options.js';
import type { Result } from '../result.js';
import { Groups } from './batch.js';
import { loadShare } from './load.js';
import { MOST_IN_STEP } from './lockstep.js';
import { sharedOptions } from './ranks.js';
import { refuse, requireDistributable, type Share } from './share.js';

const parseMany = optionParser('graph.queryMany', batchShape);
const parseEach = optionParser('graph.queryEach', batchShape);
const parseMatrix = optionParser('graph.matrix', { ...batchShape, targets: idsSchema });

const NEEDS_ALL_EDGES = 'needs all edges in one process';
const AT_ONCE = ['coloring', 'communities'];

/** What must be equal on every rank. */
function essenceOf(algorithm: unknown, options: object | undefined): unknown {
  const rule = isAlgorithm(algorithm) && [programOf(algorithm).key, algorithm.follow, algorithm.source];
  return [rule || algorithm, sharedOptions(options)];
}

const refused = (call: string, reason = NEEDS_ALL_EDGES): Promise<never> =>
  new Promise(() => refuse(call, reason));

/** One rank's view of a graph whose edges are spread over the ranks of an MPI job. */
export class DistributedGraph extends Graph {
  readonly #share: Share;

  private constructor(snapshot: Snapshot, origin: Origin, share: Share) {
    super(snapshot, origin);
    this.#share = share;
  }

  static async open(path: string | URL, options: object): Promise<Graph> {
    const { graph, origin, share } = await loadShare(path, options);
    return new DistributedGraph(graph, origin, share);
  }

  override get rank(): number {
    return this.#share.ranks.rank;
  }

  override get rankCount(): number {
    return this.#share.ranks.size;
  }

  override async query<P>(algorithm: Algorithm<P> | Analytic<P>, given?: QueryOptions<P>): Promise<Result> {
    // An iterator shows nothing of its items to compare, and gives them only once.
    const sources = idsSchema.safeParse(given?.sources).data;
    const options = sources ? { ...given, sources } : given;
    return this.#together('graph.query', algorithm, options, (graph) => query(graph, algorithm, options));
  }

  override between<P>(algorithm: Algorithm<P> | Analytic<P>, given: BetweenOptions<P>): Promise<BestPath> {
    // Left to itself, counting paths would begin with pnp.
    const counts = algorithm === (pathCount as unknown) && (given?.mode ?? 'auto') === 'auto';
    const options = counts ? { ...given, mode: 'direct' } : given;
    return this.#together('graph.between', algorithm, options, (graph) => between(graph, algorithm, options));
  }

  override async queryMany<P>(
    algorithm: Algorithm<P> | Analytic<P>,
    options: BatchOptions<P>,
  ): Promise<Result[]> {
    return this.#allResults('graph.queryMany', algorithm, parseMany(options), (result) => result);
  }

  override async *queryEach<P>(
    algorithm: Algorithm<P> | Analytic<P>,
    given: BatchOptions<P>,
  ): AsyncGenerator<[source: Id, result: Result], void> {
    const options = parseEach(given);
    const call = 'graph.queryEach';
    const batch = await this.#together(call, algorithm, options, (graph) =>
      Promise.resolve(batchOf(call, graph, algorithm, options)),
    );
    const groups = this.#groupsOf(batch);
    // Each group is a call of its own, so that the loop's body may make others.
    for (let done = 0; ;) {
      const next = { done, signal: options.signal };
      const { value: results } = await this.#together(call, algorithm, next, () => groups.next());
      if (!results) return;
      for (const result of results) yield [batch.ids[done++]!, result];
    }
  }

  override async matrix<P>(
    algorithm: Algorithm<P> | Analytic<P>,
    given: MatrixOptions<P>,
  ): Promise<Float64Array[]> {
    const options = parseMatrix(given);
    const cellsOf = (result: Result): Float64Array =>
      Float64Array.from(options.targets, (id) => result.get(id));
    return this.#allResults('graph.matrix', algorithm, options, cellsOf);
  }

  /** Without a mode, hub tables wherever the rule allows them: they take no room for edges. */
  override prepare<P>(algorithm: Algorithm<P> | Analytic<P>, options?: PrepareOptions<P>): Promise<Prepared> {
    return this.#together('graph.prepare', algorithm, options, async (graph) => {
      if ((options?.mode ?? 'auto') !== 'auto') return prepare(graph, algorithm, options);
      const given = requireAnyAlgorithm('graph.prepare', algorithm);
      const searched = findsBestPaths(given) ? given : solverOf(given).buildsOn;
      const rule = searched && Rule.of(graph, searched, options?.params);
      const reuses = rule?.laws.worsening && !(await obstacleTo(modes.vrgq.needs, rule, {}));
      return prepare(graph, algorithm, { ...options, mode: reuses ? 'vrgq' : 'direct' });
    });
  }

  override update = (): Promise<never> => refused('graph.update', 'moves no edges between ranks');
  override watch = (): Promise<never> => refused('graph.watch', 'follows updates');
  override reorder = (): Promise<never> => refused('graph.reorder');
  override save = (): Promise<never> => refused('graph.save');
  override closure = (): Promise<never> => refused('graph.closure');

  /** Whatever else reads the edges would answer from this rank's share. */
  override use<T>(): Promise<T> {
    return refused('This call');
  }

  #together<T>(
    call: string,
    algorithm: unknown,
    options: object | undefined,
    body: (graph: Snapshot) => Promise<T>,
  ): Promise<T> {
    const share = this.#share;
    const { signal }: WorkOptions = options ?? {};
    const work = signal instanceof AbortSignal ? { signal } : {};
    return super.use((graph) =>
      share.ranks.call(call, [share.serial, essenceOf(algorithm, options)], work, async () => {
        requireDistributable(options ?? {});
        const { kind, name } = (algorithm ?? {}) as Partial<Analytic>;
        if (kind === 'analytic' && AT_ONCE.includes(name!))
          refuse(name!, "weighs all of a vertex's edges at once");
        await share.alignIndexes(graph, work);
        return body(graph);
      }),
    );
  }

  #allResults<T>(
    call: string,
    algorithm: unknown,
    given: object & { targets?: Id[] },
    read: (result: Result) => T,
  ): Promise<T[]> {
    const { targets: ids, ...options } = given;
    return this.#together(call, algorithm, given, async (graph) => {
      const batch = batchOf(call, graph, algorithm, options);
      const targets = ids && Uint32Array.from(ids, (id) => graph.vertexOf(id, 'target'));
      // A tree of paths takes about 28 bytes a vertex.
      const each = targets ? 8 * targets.length : (this.#share.keepsPaths ? 32 : 4) * graph.vertexCount;
      const wayOut = 'Take the results one at a time from graph.queryEach.';
      requireRoom(call, `the answers for ${batch.ids.length} sources`, batch.ids.length * each, wayOut);
      const all = [];
      for await (const results of this.#groupsOf(batch, targets)) all.push(...results.map(read));
      return all;
    });
  }

  /** Each `next` is a joint step. */
  async *#groupsOf(batch: Batch, targets?: Uint32Array): AsyncGenerator<Result[], void> {
    const { graph, algorithm, ids, options } = batch;
    const groups =
      algorithm.kind === 'source' &&
      new Groups(this.#share, batch, Rule.of(graph, algorithm, options.params), targets);
    for (let done = 0; done < ids.length; done += groups ? MOST_IN_STEP : 1) {
      options.onProgress?.({ phase: 'answering sources', done, total: ids.length });
      yield groups
        ? await groups.answer(done, done + MOST_IN_STEP)
        : [await query(graph, algorithm, { ...options, source: ids[done], onProgress: undefined })];
    }
  }
}
