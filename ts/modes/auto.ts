import type { Rule } from '../engine/rule.js';
import { backboneEdges } from '../indexes/backbone.js';
import { hubTables } from '../indexes/hub-tables.js';
import { landmarkTables } from '../indexes/landmarks.js';
import type { ModeName } from './index.js';

/** Whether the rule has a backbone that leaves out enough to be faster than all edges. */
export function hasUsefulBackbone(rule: Rule): boolean {
  const kept = backboneEdges.peek(rule)?.edgeCount;
  return rule.laws.worsening && kept !== undefined && kept <= rule.graph.edgeCount / 2;
}

/**
 * What `auto` runs: the fastest mode that is prepared and sound. It is never `core`, whose second phase reads
 * about as much in memory as `direct` does in all.
 */
export function chooseMode(rule: Rule): ModeName {
  if (rule.graph.placement?.chooseMode) return rule.graph.placement.chooseMode(rule);
  if (!hubTables.peek(rule)) return 'direct';
  return hasUsefulBackbone(rule) ? 'backbone' : 'vrgq';
}

/** The same for a search between two vertices. */
export function choosePairMode(rule: Rule): ModeName {
  return !rule.graph.placement && landmarkTables.peek(rule) ? 'landmarks' : chooseMode(rule);
}
