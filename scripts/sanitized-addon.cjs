// Preloaded by scripts/sanitize.js: whoever opens the addon gets the instrumented one.
const { dlopen } = process;
const [ordinary, sanitized] = ['build', 'build/sanitized'].map(
  (folder) => `/${folder}/Release/monopath.node`,
);
process.dlopen = (module, file, ...flags) => dlopen(module, file.replace(ordinary, sanitized), ...flags);
