import { MonopathError } from '../../dsl/errors.js';
import { loadAddon } from './load.js';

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
  const addon = loadAddon() as Addon;
  addon.setErrorClass(MonopathError);
  return addon;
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
