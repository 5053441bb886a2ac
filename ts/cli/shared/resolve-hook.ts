/** Lets a user's module import 'monopath' from a folder where it is not installed: it then gets this copy. */
import type { ResolveHook } from 'node:module';

export const resolve: ResolveHook = async (specifier, context, nextResolve) => {
  try {
    return await nextResolve(specifier, context);
  } catch (error) {
    if (specifier !== 'monopath') throw error;
    return nextResolve(new URL('../../index.js', import.meta.url).href, context);
  }
};
