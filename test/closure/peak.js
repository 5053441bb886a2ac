// Run as a process of its own: node peak.js FILE LOAD_OPTIONS GRAMMAR CLOSURE_OPTIONS, with the options in JSON.
// Prints the closure's count and stats, and by how many bytes it raised the resident set at its peak (Linux).
import { readFileSync, writeFileSync } from 'node:fs';
import { defineGrammar, Graph } from 'monopath';

const [file, load, rules, options] = process.argv.slice(2);
const status = (field) =>
  1024 * new RegExp(`${field}:\\s+(\\d+)`).exec(readFileSync('/proc/self/status', 'utf8'))[1];

const graph = await Graph.load(file, JSON.parse(load));
const grammar = defineGrammar(rules);
// Starts the peak again from the present size.
writeFileSync('/proc/self/clear_refs', '5');
const before = status('VmRSS');
const closure = await graph.closure(grammar, JSON.parse(options));
console.log(JSON.stringify({ growth: status('VmHWM') - before, pairs: closure.count(), ...closure.stats }));
