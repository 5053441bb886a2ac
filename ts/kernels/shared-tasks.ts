/** Settles as the promise does, or rejects with the signal's reason as soon as it aborts. */
export async function unlessAborted<T>(promise: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return promise;
  let wake = () => {};
  const aborted = new Promise<void>((resolve) => (wake = resolve));
  signal.addEventListener('abort', wake);
  if (signal.aborted) wake();
  try {
    await Promise.race([promise, aborted]);
    signal.throwIfAborted();
    return await promise;
  } finally {
    signal.removeEventListener('abort', wake);
  }
}

interface Task<T> {
  readonly result: Promise<T>;
  readonly controller: AbortController;
  waiting: number;
}

/** Work that callers with the same key do once. It is stopped only when all of them have given up. */
export class SharedTasks<T> {
  private readonly running = new Map<string, Task<T>>();

  async join(key: string, start: (signal: AbortSignal) => Promise<T>, signal?: AbortSignal): Promise<T> {
    signal?.throwIfAborted();
    let task = this.running.get(key);
    if (!task) {
      const controller = new AbortController();
      task = { result: start(controller.signal), controller, waiting: 0 };
      this.running.set(key, task);
    }
    task.waiting++;
    try {
      return await unlessAborted(task.result, signal);
    } finally {
      if (--task.waiting === 0) {
        this.running.delete(key);
        task.controller.abort();
      }
    }
  }
}
