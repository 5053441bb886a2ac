/** Lets a user's module import 'monopath' from a folder where it is not installed: it then gets this copy. */
import module, { createRequire, type ResolveHook } from 'node:module';

/** It awaits nothing, so that it suits both of Node's kinds of hook. */
export const resolve: ResolveHook = (specifier, context, nextResolve) =>
  specifier === 'monopath'
    ? { url: new URL('../../index.js', import.meta.url).href, shortCircuit: true }
    : nextResolve(specifier, context);

export function lendOwnCopyTo(url: string): void {
  try {
    createRequire(url).resolve('monopath');
  } catch {
    // Node 26 deprecates `register`, and Node 20 has nothing else.
    const { registerHooks } = module as { registerHooks?: (hooks: { resolve: ResolveHook }) => void };
    if (registerHooks) registerHooks({ resolve });
    else module.register?.(import.meta.url);
  }
}
