// Runs ESLint, Prettier and clang-format over all code. With --fix they rewrite what they can.
import { filesUnder } from './files.js';
import { run } from './run.js';

const fix = process.argv.includes('--fix');
const native = ['native', 'test', 'bench'].flatMap(filesUnder).filter((file) => /\.(cpp|hpp|cu)$/.test(file));

run('clang-format', [...(fix ? ['-i'] : ['--dry-run', '--Werror']), ...native]);
run('prettier', [fix ? '--write' : '--check', '--log-level=warn', '.']);
run('eslint', [...(fix ? ['--fix'] : []), '--max-warnings=0', '.']);
