import { edgesFollowed } from '../engine/layout.js';
import { backboneEdges } from '../indexes/backbone.js';
import { hubTables, startFromHubs } from '../indexes/hub-tables.js';
import type { Mode } from './mode.js';

/**
 * An edge that a detour through a hub strictly beats is needed by no best path. So one phase on the other edges,
 * starting from the hub tables, is exact. That argument needs values that only worsen along a path; without a
 * proof of it, all edges are relaxed once more.
 */
export const backbone: Mode = {
  needs: ['source', 'reuse'],
  indexes: [hubTables, backboneEdges],
  async run({ engine, sources, stop, hubs }) {
    const { rule, work } = engine;
    const { tables } = await hubTables.obtain(rule, { ...work, hubs });
    const { edges } = await backboneEdges.obtain(rule, { ...work, hubs });
    const values = await startFromHubs(engine, tables, sources!, stop);
    await engine.relax(edges, values, { vertices: sources }, stop);
    if (!rule.laws.worsening) await engine.relax(await edgesFollowed(rule, work), values, {});
    return values;
  },
};
