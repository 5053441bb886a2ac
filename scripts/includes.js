// Checks that includes in native/ point one way. eslint.config.js does the same for cli → ts → dsl.
import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { filesUnder, root } from './files.js';

/** From the bottom up. A folder that is not listed is a feature, and features lie where the * is. */
const LAYERS = ['support', 'graph', 'engine', '*', 'binding'];
/** These are also compiled apart from the addon, so they include no other folder, and any folder may include them. */
const APART = ['kernels', 'mpi'];

const height = (folder) => LAYERS.indexOf(LAYERS.includes(folder) ? folder : '*');
const folderOf = (file) => file.split('/')[1];

/** Every include that leaves its folder, as `{ place, from, to }`. Node's headers count as binding/. */
function crossings(files) {
  return [...files].flatMap(([file, text]) =>
    text.split('\n').flatMap((line, position) => {
      const [, quote, header] = /^\s*#\s*include\s*(["<])([^">]+)/.exec(line) ?? [];
      if (!header) return [];
      const isNode = /^(napi|node|node_api|js_native_api|uv|v8)\.h$/.test(header);
      const beside = quote === '"' ? [posix.join(file, '..', header)] : [];
      const target = [...beside, `native/${header}`].find((path) => files.has(path));
      const [from, to] = [folderOf(file), isNode ? 'binding' : target && folderOf(target)];
      return to && to !== from ? [{ place: `${file}:${position + 1}`, from, to }] : [];
    }),
  );
}

/** What is wrong among `files`, a Map from paths to their text. */
export function includeFaults(files) {
  const all = crossings(files);
  const reaches = (start, goal) => {
    const seen = new Set([start]);
    for (const folder of seen) for (const { from, to } of all) if (from === folder) seen.add(to);
    return seen.has(goal);
  };
  const fault = ({ from, to }) => {
    if (APART.includes(from)) return 'but must stand alone';
    if (APART.includes(to)) return undefined;
    if (height(to) > height(from)) return 'which lies above it';
    if (height(to) === height(from) && reaches(to, from)) return 'which depends on it';
  };
  return all.filter(fault).map((each) => `${each.place}: ${each.from}/ includes ${each.to}/, ${fault(each)}`);
}

export const nativeFiles = () =>
  new Map(filesUnder('native').map((file) => [file, readFileSync(join(root, file), 'utf8')]));
