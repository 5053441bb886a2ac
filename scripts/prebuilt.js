// Makes a release's packages from the addons in a folder, each named like monopath.linux-x64-gnu.node:
//
//   node scripts/prebuilt.js FOLDER
//
// Each platform's package goes to npm/PLATFORM, and package.json gains them all as optional dependencies. They are
// not listed there before, since a lock file cannot hold a version that is yet to be published.
import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { root } from './files.js';
import { run } from './run.js';

if (process.argv.length !== 3) {
  console.error('Name the folder that holds the addons: node scripts/prebuilt.js FOLDER');
  process.exit(2);
}
const addons = resolve(process.argv[2]);
process.chdir(root);
const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));

run('napi', ['create-npm-dirs']);
run('napi', ['artifacts', '--output-dir', addons]);

const manifest = readJson('package.json');
manifest.optionalDependencies = {};
for (const platform of readdirSync('npm')) {
  const { name, version, main } = readJson(`npm/${platform}/package.json`);
  manifest.optionalDependencies[name] = version;
  copyFileSync('LICENSE', `npm/${platform}/LICENSE`);
  rmSync(main); // napi leaves a second copy in the root.
}
writeFileSync('package.json', `${JSON.stringify(manifest, null, 2)}\n`);
