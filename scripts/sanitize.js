// Runs the tests under AddressSanitizer and UndefinedBehaviorSanitizer. Arguments go to vitest.
// The instrumented addon is built in build/sanitized/, beside the ordinary one.
import { mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { parseCLI, startVitest } from 'vitest/node';
import { root } from './files.js';
import { ask, run } from './run.js';

const FOLDER = join(root, 'build/sanitized');
const REPORTS = join(FOLDER, 'reports');

function build() {
  const cmakeJs = (...args) => run('cmake-js', [...args, `--out=${FOLDER}`, '--log-level=warn']);
  cmakeJs('configure', '--CDMONOPATH_SANITIZE=ON');
  cmakeJs('build', `--parallel=${availableParallelism()}`);
}

/** Inherited by every process that a test starts. Reports go to files, so that no test can swallow one. */
function environment() {
  const library = (name) => ask('c++', [`-print-file-name=${name}`]).trim();
  const log = `log_path="${join(REPORTS, 'report')}"`;
  return {
    // ASan must come first, and finds the functions that throw only if the C++ library is there from the start.
    LD_PRELOAD: `${library('libasan.so')} ${library('libstdc++.so')}`,
    NODE_OPTIONS: `--require ${JSON.stringify(join(root, 'scripts/sanitized-addon.cjs'))}`,
    ASAN_OPTIONS: `detect_leaks=0:allocator_may_return_null=1:handle_abort=1:malloc_context_size=8:quarantine_size_mb=32:${log}`,
    UBSAN_OPTIONS: `halt_on_error=1:print_stacktrace=1:${log}`,
    MONOPATH_SANITIZED: '1',
  };
}

process.chdir(root);
rmSync(REPORTS, { recursive: true, force: true });
mkdirSync(REPORTS, { recursive: true });
build();

process.on('exit', () => {
  const reports = readdirSync(REPORTS).map((name) => readFileSync(join(REPORTS, name), 'utf8'));
  for (const report of reports) console.error(report);
  if (reports.length > 0) process.exitCode = 1;
});

// vitest runs in this process, which is too late to be instrumented. Only its workers are, and that is much faster.
Object.assign(process.env, environment());
const { filter, options } = parseCLI(['vitest', 'run', ...process.argv.slice(2)]);
await startVitest('test', filter, options);
