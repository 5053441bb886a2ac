// Prints what each call gives, or its error's code, and how much address space the process took before any.
import { readFileSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { CALLS, perform } from './calls.js';

// Node ends the process itself if it cannot start its threads for files.
await stat('.');
const kibibytes = Number(/VmSize:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1]);
const outcomes = {};
for (const name of process.argv.slice(2)) {
  outcomes[name] = await perform(CALLS[name]).catch((error) => error.code ?? String(error));
}
console.log(JSON.stringify({ kibibytes, outcomes }));
