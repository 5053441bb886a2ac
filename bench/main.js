// npm run bench [-- SUITE[:PART] ...]: runs the suites in bench/suites/, or the named ones, and writes
// the tables and charts into the docs. With --print-only it leaves the docs alone.
import { readdirSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { publishCharts, publishTables } from './support/publish.js';
import { Report } from './support/report.js';

const available = readdirSync(new URL('suites', import.meta.url)).map((file) => file.replace(/\.js$/, ''));
const { values, positionals } = parseArgs({
  options: { 'print-only': { type: 'boolean' } },
  allowPositionals: true,
});
const publish = !values['print-only'];
const requests = positionals.length > 0 ? positionals : available;

for (const [name, filter = ''] of requests.map((request) => request.split(':'))) {
  if (!available.includes(name)) {
    console.error(`There is no suite called "${name}". The suites are ${available.join(', ')}.`);
    process.exit(2);
  }
  // A suite is an object of named parts, each an async function that adds tables to the report.
  const { default: parts } = await import(`./suites/${name}.js`);
  if (filter && !(filter in parts)) {
    console.error(
      `The suite ${name} has no part "${filter}". Its parts are ${Object.keys(parts).join(', ')}.`,
    );
    process.exit(2);
  }
  for (const [part, measure] of Object.entries(parts)) {
    if (filter && part !== filter) continue;
    const report = new Report(`${name}-${part}`);
    await measure(report);
    if (report.markdown && publish) await publishTables(report.name, report.markdown);
    globalThis.gc?.();
  }
}
if (publish) publishCharts();
