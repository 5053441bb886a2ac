// Closes the graph of each call as soon as it has begun, or leaves it to the garbage collector.
import assert from 'node:assert/strict';
import { CALLS, perform } from './calls.js';

for (const [name, kind] of Object.entries(CALLS)) {
  const expected = await perform(kind);
  for (const close of [true, false]) {
    let subject = await kind.on?.();
    const pending = kind.call(subject);
    if (close) subject?.close?.();
    // eslint-disable-next-line no-useless-assignment
    subject = undefined;
    globalThis.gc();
    const collecting = setInterval(globalThis.gc, 25);
    const outcome = await pending;
    clearInterval(collecting);
    globalThis.gc();
    assert.equal(await kind.read(outcome), expected, name);
  }
}
