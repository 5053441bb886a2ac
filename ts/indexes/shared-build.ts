import type { WorkOptions } from '../native/job.js';

/** Work that several calls wait for. Each hears of its progress; it stops only when all of them have aborted. */
export class SharedBuild<T> {
  readonly #controller = new AbortController();
  readonly #waiters = new Set<WorkOptions>();
  #outcome: Promise<T> | undefined;

  constructor(private readonly build: (work: WorkOptions) => Promise<T>) {}

  get abandoned(): boolean {
    return this.#controller.signal.aborted;
  }

  /** The first call starts the work, with its own `threads`. */
  async wait({ signal, onProgress, threads }: WorkOptions): Promise<T> {
    signal?.throwIfAborted();
    let leave!: (reason: unknown) => void;
    const left = new Promise<never>((_, reject) => (leave = reject));
    const abort = (): void => leave(signal?.reason);
    const waiter: WorkOptions = {
      onProgress(progress) {
        try {
          onProgress?.(progress);
        } catch (error) {
          leave(error);
        }
      },
    };

    this.#waiters.add(waiter);
    signal?.addEventListener('abort', abort);
    this.#outcome ??= this.build({
      threads,
      signal: this.#controller.signal,
      onProgress: (progress) => this.#waiters.forEach((each) => each.onProgress?.(progress)),
    });
    try {
      return await Promise.race([this.#outcome, left]);
    } finally {
      signal?.removeEventListener('abort', abort);
      this.#waiters.delete(waiter);
      if (this.#waiters.size === 0) this.#controller.abort();
    }
  }
}
