import { saveGraph } from '../formats/index.js';
import type { Snapshot } from '../graph/snapshot.js';
import { attachmentsOf } from '../indexes/saved.js';
import type { WorkOptions } from '../native/job.js';
import { orderingAttachments } from '../order/ordering.js';

export function save(graph: Snapshot, path: string | URL, options: WorkOptions | undefined): Promise<void> {
  const { grid, indexes } = graph.placement?.partsToSave?.(graph) ?? { indexes: attachmentsOf(graph) };
  return saveGraph(graph.handle, path, [...orderingAttachments(graph), ...indexes], options, grid);
}
