import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root } from './files.js';

/** Runs `action`, unless its `output` is there and it last succeeded with these very `inputs` and `settings`. */
export function step(name, { inputs, settings = [], output }, action) {
  const hash = createHash('sha256').update(JSON.stringify([inputs, settings]));
  for (const file of inputs) hash.update(readFileSync(join(root, file)));
  const digest = hash.digest('hex');

  const stamp = join(root, 'build/stamps', name);
  if (existsSync(join(root, output)) && existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return;
  console.error(`monopath: building ${name}`);
  rmSync(stamp, { force: true });
  action();
  mkdirSync(dirname(stamp), { recursive: true });
  writeFileSync(stamp, digest);
}
