// Installs and builds whatever is missing or older than its sources. With --quiet, tools speak only on failure.
import { chmodSync, existsSync, mkdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { filesUnder, root } from './files.js';
import { run } from './run.js';

process.chdir(root);
const options = { quiet: process.argv.includes('--quiet') };
const modified = (file) => (existsSync(file) ? statSync(file).mtimeMs : 0);

/** Runs `action` unless it last succeeded after every one of `inputs` was written. */
function step(name, inputs, output, action) {
  const stamp = join('build/stamps', name);
  if (existsSync(output) && inputs.every((file) => modified(file) < modified(stamp))) return;
  console.error(`monopath: building ${name}`);
  action();
  mkdirSync('build/stamps', { recursive: true });
  writeFileSync(stamp, '');
}

if (!existsSync('node_modules/typescript')) {
  console.error('monopath: installing dependencies');
  run('npm', ['ci', '--include=dev', '--ignore-scripts'], options);
}

step('typescript', [...filesUnder('dsl'), ...filesUnder('ts'), 'tsconfig.json'], 'dist', () => {
  rmSync('dist', { recursive: true, force: true });
  run('tsc', [], options);
  if (existsSync('dist/ts/cli/main.js')) chmodSync('dist/ts/cli/main.js', 0o755);
  if (existsSync('scripts/generate-kernels.js'))
    run(process.execPath, ['scripts/generate-kernels.js'], options);
});

const ptxInputs = [...filesUnder('dsl'), ...filesUnder('ts/devices'), ...filesUnder('native/kernels')];
step('GPU kernels', ptxInputs, 'build', () => run(process.execPath, ['scripts/generate-ptx.js'], options));

const nativeInputs = [...filesUnder('native'), ...filesUnder('build/generated'), 'CMakeLists.txt'];
step('addon', nativeInputs, 'build/Release/monopath.node', () => {
  const werror = `--CDMONOPATH_WERROR=${process.env.MONOPATH_WERROR ? 'ON' : 'OFF'}`;
  run('cmake-js', ['build', '--log-level=warn', `--parallel=${availableParallelism()}`, werror], options);
});
