import { conformance } from '../support/conformance.js';

conformance({ mode: 'plain' });
conformance({ mode: 'direct' }, { seeds: 30 });
conformance({ mode: 'direct', kernel: 'interpreted' });
// Large enough for rounds to be shared between threads.
conformance({ mode: 'direct', threads: 3 }, { seeds: 2, size: 1500 });
conformance({ mode: 'plain', threads: 3 }, { seeds: 1, size: 1500 });
