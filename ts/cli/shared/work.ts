import type { Progress } from '../../native/job.js';

const controller = new AbortController();
const QUIET_MS = 300;
const BAR = 24;
let shown = false;

export const interrupt = (): void => controller.abort();

export function clearProgress(): void {
  if (shown) process.stderr.write('\r\x1b[K');
  shown = false;
}

function showProgress({ phase, done, total }: Progress): void {
  if (performance.now() < QUIET_MS) return;
  const share = Math.min(1, done / total);
  const amount =
    total > 0
      ? `${'█'.repeat(share * BAR).padEnd(BAR, '░')} ${Math.floor(100 * share)}%`
      : done.toLocaleString('en');
  process.stderr.write(`\r${phase} ${amount}\x1b[K`);
  shown = true;
}

/** Options for every call that a command makes: Ctrl-C stops it, and a terminal sees its progress. */
export const work: { signal: AbortSignal; onProgress: ((progress: Progress) => void) | undefined } = {
  signal: controller.signal,
  onProgress: process.stderr.isTTY ? showProgress : undefined,
};
