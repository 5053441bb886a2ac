import { type Batch, batchOf, batchShape, queryInTurn } from '../batch/batch.js';
import { requireRoom } from '../batch/memory.js';
import { answerTogether } from '../batch/together.js';
import { costLimit, wordingOf } from '../engine/native-rule.js';
import { Rule } from '../engine/rule.js';
import { pathFinder } from '../engine/tracer.js';
import type { Id } from '../graph/ids.js';
import type { Snapshot } from '../graph/snapshot.js';
import { release } from '../native/addon.js';
import { optionParser } from '../options.js';
import { Result } from '../result.js';

const parseMany = optionParser('graph.queryMany', batchShape);
const parseEach = optionParser('graph.queryEach', batchShape);

/** What a result takes besides its values. */
const RESULT_BYTES = 4096;

async function* resultsOf(batch: Batch): AsyncGenerator<Result, void> {
  const groups = answerTogether(batch);
  if (!groups) return yield* queryInTurn(batch);
  const { graph, options } = batch;
  for await (const { engine, sources, values: answers, stats } of groups) {
    const wording = wordingOf(engine.rule.algorithm);
    const limit = costLimit(wording, options.limit);
    try {
      for (const [i, values] of answers.entries()) {
        options.signal?.throwIfAborted();
        const paths = await pathFinder(engine, values, sources.subarray(i, i + 1));
        yield new Result({ graph, values, wording, limit, paths, stats: { ...stats } });
      }
    } finally {
      answers.forEach(release);
    }
  }
}

export async function queryMany(graph: Snapshot, given: unknown, givenOptions: unknown): Promise<Result[]> {
  const batch = batchOf('graph.queryMany', graph, given, parseMany(givenOptions));
  const { algorithm, ids, options } = batch;
  const narrow = algorithm.kind === 'source' && Rule.of(graph, algorithm, options.params).lane === 'f32';
  requireRoom(
    'graph.queryMany',
    `${ids.length} results of ${graph.vertexCount} vertices`,
    ids.length * ((narrow ? 4 : 8) * graph.vertexCount + RESULT_BYTES),
    'Take them one at a time from graph.queryEach, or ask graph.matrix for the targets alone.',
  );
  const results = [];
  for await (const result of resultsOf(batch)) results.push(result);
  return results;
}

/** `use` lends the graph, which is given back when the iteration ends. */
export async function* queryEach(
  use: (call: (graph: Snapshot) => Promise<void>) => Promise<void>,
  given: unknown,
  givenOptions: unknown,
): AsyncGenerator<[source: Id, result: Result], void> {
  let giveBack!: () => void;
  const ended = new Promise<void>((resolve) => (giveBack = resolve));
  const graph = await new Promise<Snapshot>((resolve, reject) => {
    use((lent) => (resolve(lent), ended)).catch(reject);
  });
  try {
    const batch = batchOf('graph.queryEach', graph, given, parseEach(givenOptions));
    let done = 0;
    for await (const result of resultsOf(batch)) yield [batch.ids[done++]!, result];
  } finally {
    giveBack();
  }
}
