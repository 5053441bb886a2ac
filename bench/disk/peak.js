// Loaded with --import: prints the process's peak resident memory, in bytes, as the last line of standard error.
import { readFileSync, writeSync } from 'node:fs';

export const peak = () => 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1]);

process.on('exit', () => writeSync(2, `${peak()}\n`));
