const threeDigits = (number) =>
  Number(number.toPrecision(3)).toLocaleString('en', { maximumSignificantDigits: 3 });
export const time = (ms) => (ms >= 1000 ? `${threeDigits(ms / 1000)} s` : `${threeDigits(ms)} ms`);
export const times = (ratio) => `${threeDigits(ratio)}×`;
export const percent = (share) => `${threeDigits(100 * share)}%`;
export const mebibytes = (bytes) => `${threeDigits(bytes / 2 ** 20)} MiB`;

/** The Markdown tables of one part of a suite. They are printed as they come. */
export class Report {
  #blocks = [];

  constructor(name) {
    this.name = name;
    console.log(`\n## ${name}`);
  }

  /** Each row is an object whose keys are the headings. */
  table(rows) {
    if (rows.length === 0) return;
    const headings = Object.keys(rows[0]);
    const lines = [
      headings,
      headings.map(() => '---'),
      ...rows.map((row) => headings.map((key) => row[key] ?? '')),
    ];
    const text = lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n');
    this.#blocks.push(text);
    console.log(`\n${text}`);
  }

  skip(reason) {
    console.log(`skipped: ${reason}`);
  }

  get markdown() {
    return this.#blocks.join('\n\n');
  }
}
