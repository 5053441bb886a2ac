import { createRequire } from 'node:module';
import { join } from 'node:path';
import { MonopathError } from '../../dsl/errors.js';
import { packageRoot } from '../package-root.js';

declare const kind: unique symbol;

/** A share in a native object. It ends with `release` or with garbage collection. */
export interface Handle<Kind extends string = string> {
  readonly [kind]: Kind;
}

interface Addon {
  setErrorClass(errorClass: typeof MonopathError): void;
  release(handle: Handle): void;
}

let loaded: Addon | undefined;

function load(): Addon {
  const file = join(packageRoot, 'build/Release/monopath.node');
  try {
    const addon = createRequire(import.meta.url)(file) as Addon;
    addon.setErrorClass(MonopathError);
    return addon;
  } catch (cause) {
    const reason = (cause as Error).message.split('\n')[0];
    throw new MonopathError(
      'ERR_DEVICE',
      `Cannot load monopath's native addon from ${file}: ${reason}\nBuild it with "npm run build".`,
      { cause },
    );
  }
}

/**
 * Declares the functions of one file in native/binding/. The addon loads on the first call, so that
 * defining a rule or asking for help needs none.
 */
export function bind<Functions>(): () => Functions {
  return () => (loaded ??= load()) as Functions;
}

const addon = bind<Addon>();

/** Gives up a share now. A job that is using the object keeps it alive until it ends. */
export function release(handle: Handle): void {
  addon().release(handle);
}
