import { readdirSync, readFileSync, existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { hasMpi } from './cluster/launch.js';
import { folderWith, node, projectRoot } from './support/command.js';

const pages = [
  'README.md',
  ...readdirSync(join(projectRoot, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

const anchorsOf = (page) =>
  Array.from(readFileSync(join(projectRoot, page), 'utf8').matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

describe.each(pages)('%s', (page) => {
  const text = readFileSync(join(projectRoot, page), 'utf8');

  test('links only to files that exist', () => {
    const targets = [...text.matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map((match) => match[1]);
    expect(targets.filter((target) => !existsSync(join(projectRoot, dirname(page), target)))).toEqual([]);
  });

  test('links only to headings that exist', () => {
    const broken = [...text.matchAll(/\]\((?!https?:)([^)#]*)#([^)]+)/g)].filter(
      ([, file, anchor]) => !anchorsOf(file ? join(dirname(page), file) : page).includes(anchor),
    );
    expect(broken.map(([link]) => link)).toEqual([]);
  });

  // A text block that directly follows an example, after the word "prints", is its output.
  const examples = [...text.matchAll(/^```js\n([^]*?)^```\n(?:\nprints\n\n```text\n([^]*?)^```)?/gm)];
  for (const [position, [, code, output]] of examples.entries()) {
    test(`example ${position + 1} runs`, { skip: !hasMpi && code.includes('distributed:') }, async () => {
      const cwd = folderWith({ 'example.mjs': code }, { installed: true });
      const ran = await node(['example.mjs'], { cwd });
      expect(ran, ran.stderr).toMatchObject({ status: 0, ...(output && { stdout: output }) });
    });
  }
});
