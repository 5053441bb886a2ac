// Runs the tests under AddressSanitizer and UndefinedBehaviorSanitizer. Arguments go to vitest.
// The instrumented addon is built in build/sanitized/, beside the ordinary one.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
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
    ...process.env,
    // ASan must come first, and finds the functions that throw only if the C++ library is there from the start.
    LD_PRELOAD: `${library('libasan.so')} ${library('libstdc++.so')}`,
    NODE_OPTIONS: `--require ${JSON.stringify(join(root, 'scripts/sanitized-addon.cjs'))}`,
    ASAN_OPTIONS: `detect_leaks=0:allocator_may_return_null=1:handle_abort=1:malloc_context_size=8:${log}`,
    UBSAN_OPTIONS: `halt_on_error=1:print_stacktrace=1:${log}`,
    MONOPATH_SANITIZED: '1',
  };
}

process.chdir(root);
rmSync(REPORTS, { recursive: true, force: true });
mkdirSync(REPORTS, { recursive: true });
build();

const vitest = ['node_modules/vitest/vitest.mjs', 'run', ...process.argv.slice(2)];
const { status } = spawnSync(process.execPath, vitest, { env: environment(), stdio: 'inherit' });
const reports = readdirSync(REPORTS).map((name) => readFileSync(join(REPORTS, name), 'utf8'));
for (const report of reports) console.error(report);
process.exitCode = reports.length > 0 ? 1 : (status ?? 1);
