import type { Grammar } from '../dsl/grammar/grammar.js';
import type { Algorithm, Analytic } from '../dsl/index.js';
import type { BatchOptions } from './batch/batch.js';
import { type BestPath, between, type BetweenOptions } from './calls/between.js';
import { queryEach, queryMany } from './calls/many.js';
import { matrix, type MatrixOptions } from './calls/matrix.js';
import { dropIndexes, type DropOptions, type IndexInfo, limitIndexes, listIndexes } from './calls/indexes.js';
import { prepare, type Prepared, type PrepareOptions } from './calls/prepare.js';
import { query, type QueryOptions } from './calls/query.js';
import { reorder } from './calls/reorder.js';
import { update, type Updated, type UpdateOptions } from './calls/update.js';
import { type Watch, watch } from './calls/watch.js';
import type { Closure } from './closure/closure.js';
import { type ClosureOptions, solveClosure } from './closure/solve.js';
import {
  type EdgeArrays,
  type EdgeInput,
  type FromArraysOptions,
  type FromEdgesOptions,
  type FromGraphologyOptions,
  type GraphologyGraph,
  type LoadOptions,
  isSaved,
  openSaved,
  readTable,
  saveGraph,
  type Origin,
  type Table,
  tableFromArrays,
  tableFromEdges,
  tableFromGraphology,
} from './formats/index.js';
import { type GenerateOptions, generateTable, type Topology } from './graph/generate.js';
import type { Id, IdList } from './graph/ids.js';
import { Snapshot } from './graph/snapshot.js';
import { attachmentsOf, restoreIndexes } from './indexes/saved.js';
import type { WorkOptions } from './native/job.js';
import { idsInOrder, type Ordering, orderingAttachments, restoreOrdering } from './order/ordering.js';
import type { Result } from './result.js';
import { Timeline } from './updates/timeline.js';

/** A graph in native memory. Every method that does work runs off the event loop. */
export class Graph {
  readonly #timeline: Timeline;

  /** @internal What was understood of the input. */
  readonly origin: Origin;

  protected constructor(snapshot: Snapshot, origin: Origin) {
    this.#timeline = new Timeline(snapshot);
    this.origin = origin;
  }

  get #snapshot(): Snapshot {
    return this.#timeline.snapshot;
  }

  static async #build(table: Table, work: WorkOptions | undefined): Promise<Graph> {
    return new Graph(await Snapshot.build(table, work), table.origin);
  }

  /** From a file in any of the known formats, gzipped or not; `-` is standard input. */
  static async load(path: string | URL, options?: LoadOptions): Promise<Graph> {
    if (options?.memory !== undefined) return (await import('./disk/graph.js')).DiskGraph.open(path, options);
    if (options?.distributed)
      return (await import('./cluster/graph.js')).DistributedGraph.open(path, options);
    if (!(await isSaved(path))) return Graph.#build(await readTable(path, options), options);
    const { graph, origin, attachments } = await openSaved(path, options);
    const snapshot = new Snapshot(graph);
    restoreIndexes(snapshot, restoreOrdering(snapshot, attachments), path);
    return new Graph(snapshot, origin);
  }

  /** From `[from, to, weight?]` or `{ from, to, ...columns }`, one for each edge. */
  static async fromEdges(edges: Iterable<EdgeInput>, options?: FromEdgesOptions): Promise<Graph> {
    return Graph.#build(await tableFromEdges(edges, options), options);
  }

  /** From one array for each column. */
  static async fromArrays(arrays: EdgeArrays, options?: FromArraysOptions): Promise<Graph> {
    return Graph.#build(await tableFromArrays(arrays, options), options);
  }

  /** From a graphology graph, with its edges' attributes as columns. */
  static async fromGraphology(graph: GraphologyGraph, options?: FromGraphologyOptions): Promise<Graph> {
    return Graph.#build(await tableFromGraphology(graph, options), options);
  }

  /** A synthetic graph with the ids 0, 1, …; the same options always give the same one. */
  static async generate(kind: Topology, options?: GenerateOptions): Promise<Graph> {
    return Graph.#build(await generateTable(kind, options), options);
  }

  get vertexCount(): number {
    return this.#snapshot.vertexCount;
  }

  /** As given: an undirected edge counts once. */
  get edgeCount(): number {
    return this.#snapshot.edgeCount;
  }

  get directed(): boolean {
    return this.#snapshot.directed;
  }

  /** Of a distributed graph: this process's number, from 0. Otherwise 0. */
  get rank(): number {
    return 0;
  }

  /** Of a distributed graph: how many processes hold it. Otherwise 1. */
  get rankCount(): number {
    return 1;
  }

  /** Numbers ascending, or strings in order of first appearance. */
  get ids(): IdList {
    return this.#snapshot.ids.list;
  }

  /** The ids in the order in which a round goes through them. */
  get order(): readonly Id[] {
    return idsInOrder(this.#snapshot);
  }

  has(id: Id): boolean {
    return this.#snapshot.ids.find(id) !== undefined;
  }

  /** The algorithm's value at every vertex. */
  query<P>(algorithm: Algorithm<P> | Analytic<P>, options?: QueryOptions<P>): Promise<Result> {
    return this.use((graph) => query(graph, algorithm, options));
  }

  /** The best path from one vertex to another, and its value. It reads no more of the graph than it has to. */
  between<P>(algorithm: Algorithm<P> | Analytic<P>, options: BetweenOptions<P>): Promise<BestPath> {
    return this.use((graph) => between(graph, algorithm, options));
  }

  /** A result for each source, in their order. Sources share work, so this is faster than a query for each. */
  queryMany<P>(algorithm: Algorithm<P> | Analytic<P>, options: BatchOptions<P>): Promise<Result[]> {
    return this.use((graph) => queryMany(graph, algorithm, options));
  }

  /** The same results one after another, in memory that does not grow with the sources. */
  queryEach<P>(
    algorithm: Algorithm<P> | Analytic<P>,
    options: BatchOptions<P>,
  ): AsyncGenerator<[source: Id, result: Result], void> {
    return queryEach((call) => this.use(call), algorithm, options);
  }

  /** For each source, its value at each target. */
  matrix<P>(algorithm: Algorithm<P> | Analytic<P>, options: MatrixOptions<P>): Promise<Float64Array[]> {
    return this.use((graph) => matrix(graph, algorithm, options));
  }

  /** Removes and adds edges, all or nothing. Watches and indexes are current when it resolves. */
  update(options: UpdateOptions): Promise<Updated> {
    return update(this.#timeline, options);
  }

  /** A query whose result follows every update. */
  watch<P>(algorithm: Algorithm<P> | Analytic<P>, options?: QueryOptions<P>): Promise<Watch> {
    return watch(this.#timeline, algorithm, options);
  }

  /** A new graph with the same ids and edges, whose rounds go through the vertices in the method's order. */
  reorder(method: Ordering, options?: WorkOptions): Promise<Graph> {
    return this.use(async (graph) => new Graph(await reorder(graph, method, options), this.origin));
  }

  /** Builds an index that later queries from any source reuse. */
  prepare<P>(algorithm: Algorithm<P> | Analytic<P>, options?: PrepareOptions<P>): Promise<Prepared> {
    return this.use((graph) => prepare(graph, algorithm, options));
  }

  /** The indexes that are ready, the least recently used first. */
  get indexes(): IndexInfo[] {
    return listIndexes(this.#snapshot);
  }

  /** Forgets an algorithm's indexes, or all. Returns how many there were. */
  dropIndexes<P>(algorithm?: Algorithm<P> | Analytic<P>, options?: DropOptions<P>): number {
    return dropIndexes(this.#snapshot, algorithm, options);
  }

  /** The bytes that indexes may hold together. Past it the least recently used go, but never the newest. */
  get indexMemory(): number {
    return this.#snapshot.indexes.budget;
  }

  set indexMemory(size: number | string) {
    limitIndexes(this.#snapshot, size);
  }

  /** Writes an .mpg file with every index, which `Graph.load` maps instead of parsing. */
  save(path: string | URL, options?: WorkOptions): Promise<void> {
    return this.use((graph) =>
      saveGraph(graph.handle, path, [...orderingAttachments(graph), ...attachmentsOf(graph)], options),
    );
  }

  /** The pairs of vertices that are joined by a path whose labels the grammar derives. */
  closure(grammar: Grammar, options?: ClosureOptions): Promise<Closure> {
    return this.use((graph) => solveClosure(graph, grammar, options));
  }

  /** Frees the graph's memory. Calls that are running finish first, and results stay readable. */
  close(): void {
    this.#timeline.close();
  }

  /** @internal Reads what needs no edge, such as ids and columns. */
  inspect<T>(read: (graph: Snapshot) => T): Promise<T> {
    return this.#timeline.use((graph) => Promise.resolve(read(graph)));
  }

  /** @internal Runs a call on the graph as it is now. */
  use<T>(call: (graph: Snapshot) => Promise<T>): Promise<T> {
    return this.#timeline.use(call);
  }
}
