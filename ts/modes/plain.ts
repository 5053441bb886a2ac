import { edgesFollowed } from '../engine/layout.js';
import type { Mode } from './mode.js';

/** Textbook frontier rounds, the papers' baseline: whatever improved pushes along all its edges, until nothing does. */
export const plain: Mode = {
  run: async ({ engine, sources }) =>
    engine.solve(await edgesFollowed(engine.rule, engine.work), sources, {}, 'rounds'),
};
