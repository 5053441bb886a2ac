// Prints one group of C++ sources, a path per line, for CMakeLists.txt and binding.gyp alike.
import { filesUnder } from './files.js';

const groups = {
  addon: () => filesUnder('native').filter((file) => !file.startsWith('native/mpi/')),
  kernel: () => filesUnder('build/generated'),
};

const sources = groups[process.argv[2]]().filter((file) => file.endsWith('.cpp'));
console.log(sources.join('\n'));
