/** Rows of ids and values as text. */

export type Field = string | number | boolean | null | undefined;
export type Row = readonly Field[];
export type RowFormat = 'plain' | 'tsv' | 'csv' | 'json';

const PIECE = 1 << 16;
const quoted = (text: string): string => `"${text.replaceAll('"', '""')}"`;

/** JSON has no infinities, so they become the strings that `Number` turns back into them. */
export function toJson(value: unknown): string {
  return JSON.stringify(value, (_, each: unknown) =>
    each === Infinity || each === -Infinity ? String(each) : each,
  );
}

function tsvField(field: Field): string {
  return typeof field === 'string' && /[\t\r\n]|^"/.test(field) ? quoted(field) : String(field ?? '');
}

function csvField(field: Field): string {
  if (typeof field !== 'string') return String(field ?? '');
  // A spreadsheet would run these as a formula. A signed number is only a number.
  const text = /^\s*[=+\-@]|^[\t\r]/.test(field) && !/^[+-]\d+(\.\d+)?$/.test(field) ? `'${field}` : field;
  return /[",;\t\r\n]|^\s|\s$/.test(text) ? quoted(text) : text;
}

/** The rows in pieces of text. `plain` is `tsv` without a header; `json` is one array of objects. */
export async function* formatRows(
  format: RowFormat,
  columns: readonly string[],
  batches: Iterable<Iterable<Row>> | AsyncIterable<Iterable<Row>>,
): AsyncGenerator<string> {
  const delimited = (row: Row): string =>
    `${format === 'csv' ? row.map(csvField).join(',') : row.map(tsvField).join('\t')}\n`;
  let count = 0;
  const jsonLine = (row: Row): string =>
    `${count++ > 0 ? ',' : ''}\n${toJson(Object.fromEntries(columns.map((name, position) => [name, row[position]])))}`;

  const line = format === 'json' ? jsonLine : delimited;
  let piece = format === 'json' ? '[' : format === 'plain' ? '' : delimited(columns);
  for await (const batch of batches) {
    for (const row of batch) {
      piece += line(row);
      if (piece.length < PIECE) continue;
      yield piece;
      piece = '';
    }
  }
  yield format === 'json' ? `${piece}\n]\n` : piece;
}
