/** Text for people. */
import type { Field, Row } from './rows.js';
import { clearProgress } from './work.js';

export const count = (number: number): string => Math.round(number).toLocaleString('en');

export function duration(ms: number): string {
  return ms >= 1000 ? `${(ms / 1000).toFixed(2)} s` : `${ms.toFixed(ms < 1 ? 3 : ms < 100 ? 1 : 0)} ms`;
}

/** Text from a file must not steer the terminal. */
export const printable = (field: Field): string =>
  String(field ?? '').replace(
    /\p{Cc}/gu,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

/** Columns padded to one width: those that start with a number to the right, the others to the left. */
export function table(rows: readonly (readonly Field[])[]): string {
  const cells = rows.map((row) => row.map(printable));
  const columns = (cells[0] ?? []).map((_, position) => cells.map((row) => row[position] ?? ''));
  const widths = columns.map((column) => column.reduce((width, cell) => Math.max(width, cell.length), 0));
  const numeric = columns.map((column) =>
    column.slice(1).every((cell) => /^(-?[\d∞]|-?Infinity|-?$|never)/.test(cell)),
  );
  const pad = (cell: string, at: number): string =>
    numeric[at] ? cell.padStart(widths[at]!) : cell.padEnd(widths[at]!);
  return cells.map((row) => `  ${row.map(pad).join('  ')}`.trimEnd()).join('\n');
}

export function say(...lines: string[]): void {
  clearProgress();
  console.log(lines.join('\n'));
}

export const ROWS_IN_SUMMARY = 10;

/** Says a heading, a table of the first rows, and how many of the `total` that leaves out. */
export function saySummary(heading: string[], columns: string[], rows: readonly Row[], total: number): void {
  say(...heading, '', table([columns, ...rows]));
  if (total > rows.length)
    say(`  … and ${count(total - rows.length)} more: use --out FILE or a pipe for all.`);
}
