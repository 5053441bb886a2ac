import { conformance } from '../support/conformance.js';

// The thresholds are low enough for T4 and T6 to apply to small graphs.
const reduction = { keep: 0.2, coalesceAbove: 6, thinAbove: 4 };

conformance({ mode: 'reduced', kernel: 'interpreted', reduction }, { seeds: 8 });
