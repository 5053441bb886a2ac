import { describe } from 'vitest';
import { conformance } from '../support/conformance.js';
import { hasGpu, TIGHT } from './helpers.js';

const hasReuse = (algorithm) => algorithm.reuse !== undefined;

function suite(device, kernel) {
  const on = { device, kernel };
  const tight = { ...on, deviceMemory: TIGHT };
  for (const split of ['virtual', 'physical', 'none']) {
    const degreeBound = split === 'none' ? undefined : 5;
    conformance({ ...on, split, degreeBound }, { seeds: 3 });
    for (const transfer of ['async', 'sync', 'partition']) {
      const deviceMemory = split === 'physical' ? 3 * TIGHT : TIGHT;
      conformance({ ...on, mode: 'subway', deviceMemory, transfer, split, degreeBound }, { seeds: 3 });
    }
  }
  conformance({ ...tight, mode: 'plain' }, { seeds: 2 });
  conformance({ ...tight, mode: 'core' }, { seeds: 3 });
  conformance({ ...tight, mode: 'vrgq' }, { seeds: 3, accepts: hasReuse });
  conformance({ ...tight, mode: 'backbone' }, { seeds: 3, accepts: hasReuse });
  // Large enough for launches to be shared between threads.
  conformance({ ...on, threads: 3, degreeBound: 2, deviceMemory: '200KiB' }, { seeds: 1, size: 1500 });
}

suite('emulated');
conformance({ device: 'emulated', kernel: 'interpreted', deviceMemory: TIGHT }, { seeds: 4 });
describe.skipIf(!hasGpu)('on a GPU', () => suite('cuda'));
