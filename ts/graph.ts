import type { Grammar } from '../dsl/grammar/grammar.js';
import { type Algorithm, MonopathError } from '../dsl/index.js';
import { query, type QueryOptions } from './calls/query.js';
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
import type { WorkOptions } from './native/job.js';
import type { Result } from './result.js';

/** A graph in native memory. Every method that does work runs off the event loop. */
export class Graph {
  #snapshot: Snapshot;
  #closed = false;

  /** @internal What was understood of the input. */
  readonly origin: Origin;

  private constructor(snapshot: Snapshot, origin: Origin) {
    this.#snapshot = snapshot;
    this.origin = origin;
  }

  static async #build(table: Table, work: WorkOptions | undefined): Promise<Graph> {
    return new Graph(await Snapshot.build(table, work), table.origin);
  }

  /** From a file in any of the known formats, gzipped or not; `-` is standard input. */
  static async load(path: string | URL, options?: LoadOptions): Promise<Graph> {
    if (!(await isSaved(path))) return Graph.#build(await readTable(path, options), options);
    const { graph, origin } = await openSaved(path, options);
    return new Graph(new Snapshot(graph), origin);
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

  /** Numbers ascending, or strings in order of first appearance. */
  get ids(): IdList {
    return this.#snapshot.ids.list;
  }

  has(id: Id): boolean {
    return this.#snapshot.ids.find(id) !== undefined;
  }

  /** The algorithm's value at every vertex. */
  query<P>(algorithm: Algorithm<P>, options?: QueryOptions<P>): Promise<Result> {
    return this.use((graph) => query(graph, algorithm, options));
  }

  /** Writes an .mpg file, which `Graph.load` maps instead of parsing. */
  save(path: string | URL, options?: WorkOptions): Promise<void> {
    return this.use((graph) => saveGraph(graph.handle, path, [], options));
  }

  /** The pairs of vertices that are joined by a path whose labels the grammar derives. */
  closure(grammar: Grammar, options?: ClosureOptions): Promise<Closure> {
    return this.use((graph) => solveClosure(graph, grammar, options));
  }

  /** Frees the graph's memory. Calls that are running finish first, and results stay readable. */
  close(): void {
    this.#closed = true;
    this.#snapshot.retire();
  }

  /** @internal Runs a call on the graph as it is now. */
  async use<T>(call: (graph: Snapshot) => Promise<T>): Promise<T> {
    if (this.#closed) throw new MonopathError('ERR_OPTION', 'This graph is closed. Load it again to use it.');
    return this.#snapshot.use(call);
  }
}
