import type { Snapshot } from '../graph/snapshot.js';
import { bind, type Handle } from '../native/addon.js';
import { type Job, run, type WorkOptions } from '../native/job.js';
import { Turns } from '../waiting/turns.js';
import { commonModule } from './cuda/modules.js';
import type { DeviceName } from './options.js';

const addon = bind<{
  openEmulated(): Handle<'residence'>;
  openGpu(common: Handle<'module'>): Job<Handle<'residence'>>;
}>();

const residences = new WeakMap<Snapshot, Partial<Record<DeviceName, Residence>>>();

/**
 * All that one graph keeps on one device; it is freed with the graph. Calls take turns at it, so that each has
 * its whole cap to itself, and a call that is waiting holds no thread.
 */
export class Residence {
  #handle: Handle<'residence'> | undefined;
  readonly #turns = new Turns();

  private constructor(
    private readonly graph: Snapshot,
    private readonly device: DeviceName,
  ) {}

  static of(graph: Snapshot, device: DeviceName): Residence {
    if (!residences.has(graph)) residences.set(graph, {});
    return (residences.get(graph)![device] ??= new Residence(graph, device));
  }

  /** Runs a job once those before it have ended. */
  run<T>(job: (residence: Handle<'residence'>) => Job<T>, work: WorkOptions): Promise<T> {
    return this.#turns.take(
      async () => run(job((this.#handle ??= await this.#open(work))), work),
      work.signal,
    );
  }

  async #open({ signal }: WorkOptions): Promise<Handle<'residence'>> {
    const handle =
      this.device === 'cuda'
        ? await run(addon().openGpu(await commonModule(signal)))
        : addon().openEmulated();
    this.graph.own(handle);
    return handle;
  }
}
