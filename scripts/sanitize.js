// Runs the tests under AddressSanitizer and UndefinedBehaviorSanitizer. Arguments go to vitest.
// The instrumented addon lies in build/sanitized/, beside the ordinary one. It has the portable kernels only.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { filesUnder, root } from './files.js';
import { ask, run } from './run.js';

const FOLDER = join(root, 'build/sanitized');
const REPORTS = join(FOLDER, 'reports');
const FLAGS = [
  '-std=c++20', '-O0', '-g1', '-fsanitize=address,undefined,float-cast-overflow', '-fno-sanitize=vptr', '-fopenmp',
  '-fPIC', '-fvisibility=hidden', '-ffp-contract=off', '-DMONOPATH_ISA=portable', '-DNAPI_VERSION=8',
  '-DNAPI_CPP_EXCEPTIONS', '-DNODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS', '-Inative', '-I.',
  '-isystem node_modules/node-api-headers/include', '-isystem node_modules/node-addon-api',
]; // prettier-ignore

function writeIfChanged(name, text) {
  const file = join(FOLDER, name);
  if (!existsSync(file) || readFileSync(file, 'utf8') !== text) writeFileSync(file, text);
}

/** A folder's sources are compiled as one file, which is four times as fast, or singly if their names clash. */
function build() {
  const sources = ['addon', 'kernel'].flatMap((group) =>
    ask(process.execPath, ['scripts/sources.js', group]).trim().split('\n'),
  );
  const unitOf = (file) => file.split('/').slice(1, -1).join('-');
  const units = [...new Set(sources.map(unitOf))];
  const headers = filesUnder('native').filter((file) => file.endsWith('.hpp'));
  const rules = units.map((unit) => {
    const files = sources.filter((file) => unitOf(file) === unit);
    const includes = files.map((file, i) => `#define module module${i}\n#include "${file}"\n#undef module\n`);
    writeIfChanged(`${unit}.cpp`, includes.join(''));
    return `build/sanitized/${unit}.o: build/sanitized/${unit}.cpp ${files.join(' ')} $(HEADERS)
\t@$(COMPILE) -c $< -o $@ 2>$@.log || $(COMPILE) -r ${files.join(' ')} -o $@`;
  });
  writeIfChanged(
    'Makefile',
    `COMPILE = $(LAUNCHER) g++ ${FLAGS.join(' ')}
HEADERS = ${headers.join(' ')}
build/sanitized/monopath.node: ${units.map((unit) => `build/sanitized/${unit}.o`).join(' ')}
\t@$(COMPILE) -shared -Wl,-z,nodelete $^ -ldl -o $@
${rules.join('\n')}\n`,
  );
  run('make', ['-f', 'build/sanitized/Makefile', `-j${availableParallelism()}`]);
}

/** Inherited by every process that a test starts. Reports go to files, so that no test can swallow one. */
function environment() {
  const library = (name) => ask('g++', [`-print-file-name=${name}`]).trim();
  const log = `log_path="${join(REPORTS, 'report')}"`;
  return {
    ...process.env,
    LD_PRELOAD: `${library('libasan.so')} ${library('libstdc++.so')}`,
    NODE_OPTIONS: `--require ${JSON.stringify(join(root, 'scripts/sanitized-addon.cjs'))}`,
    ASAN_OPTIONS: `detect_leaks=0:allocator_may_return_null=1:malloc_context_size=8:${log}`,
    UBSAN_OPTIONS: `halt_on_error=1:print_stacktrace=1:${log}`,
    MONOPATH_ISA: 'portable',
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
