// Makes one call over and over, in a worker that is terminated and then in a process that exits.
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { CALLS } from './calls.js';

const name = workerData ?? process.argv[2];
const worker = isMainThread && new Worker(new URL(import.meta.url), { workerData: name });
const ready = worker && once(worker, 'message');
const { on, call } = CALLS[name];

// Two at once, so that one is in native code at nearly every moment.
const subjects = [await on?.(), await on?.()];
const begin = () =>
  subjects.forEach(async (subject) => {
    for (;;) await call(subject).then(() => subject?.dropIndexes?.());
  });
const aMoment = () => setTimeout(5 + 25 * Math.random());

if (worker) {
  await ready;
  await aMoment();
  await worker.terminate();
  begin();
  await aMoment();
  process.exit(0);
}
begin();
parentPort.postMessage('begun');
