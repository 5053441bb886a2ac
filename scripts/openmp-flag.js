// Prints the flag that turns OpenMP on, if the compiler has OpenMP. CMake finds that out by itself; gyp cannot.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

function hasOpenMp() {
  const scratch = mkdtempSync(join(tmpdir(), 'monopath-'));
  const input = '#include <omp.h>\nint main() { return omp_get_max_threads(); }\n';
  // The shell splits CXX into words, as it will for make.
  const { status } = spawnSync(
    'sh',
    ['-c', '${CXX:-c++} -fopenmp -x c++ - -o "$0"', join(scratch, 'probe')],
    {
      input,
    },
  );
  rmSync(scratch, { recursive: true });
  return status === 0;
}

if (process.env.MONOPATH_OPENMP !== '0' && hasOpenMp()) console.log('-fopenmp');
