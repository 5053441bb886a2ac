import { MonopathError } from '../errors.js';

/** Where something stands in a grammar's text. Lines and columns count from 1. */
export interface Place {
  line: number;
  column: number;
}

/** A symbol on a right side. */
export interface Term {
  name: string;
  /** Followed backwards. */
  reversed: boolean;
  indexed: boolean;
  place: Place;
  /** A label even if a rule has this name. */
  literal?: boolean;
  /** The graph need not have this label, so no warning is due. */
  optional?: boolean;
  /** The label to follow backwards when the graph has none of this name. */
  reverseOf?: string | undefined;
}

export interface Production {
  head: string;
  body: Term[];
}

/** A grammar as it was written. */
export interface Syntax {
  start: string;
  productions: Production[];
}

export const isIndexed = (name: string): boolean => name.endsWith('_i');

export const MOST_CHARACTERS = 1 << 22;
const MOST_WORDS = 300_000;
const SHOWN = 60;

/** A grammar's text by line, with errors that point into it. */
export class Source {
  readonly lines: string[];
  #words = 0;

  constructor(
    text: string,
    /** The file's name, or "grammar". */
    readonly name: string,
  ) {
    if (text.length > MOST_CHARACTERS) throw this.#tooLong(`${MOST_CHARACTERS} characters`);
    this.lines = text.replace(/^\uFEFF/, '').split(/\r\n?|\n/);
  }

  /** The matches of a global pattern in one of the lines. */
  words(line: string, pattern: RegExp): RegExpExecArray[] {
    const words = [];
    pattern.lastIndex = 0;
    for (let word; (word = pattern.exec(line)); words.push(word)) {
      if (++this.#words > MOST_WORDS) throw this.#tooLong(`${MOST_WORDS} words`);
    }
    return words;
  }

  #tooLong(limit: string): MonopathError {
    return new MonopathError(
      'ERR_LIMIT',
      `${this.name} is over ${limit} long. Write rules that differ only in a number once, with names that end in _i.`,
    );
  }

  error({ line, column }: Place, problem: string, advice: string): MonopathError {
    const skipped = Math.max(0, column - 1 - SHOWN);
    const shown = (this.lines[line - 1] ?? '').slice(skipped, column + SHOWN).replaceAll('\t', ' ');
    const pointer = `${' '.repeat(column - 1 - skipped)}^`;
    return new MonopathError(
      'ERR_ALGORITHM',
      `${this.name}, line ${line}, column ${column}: ${problem}\n  ${shown}\n  ${pointer}\n${advice}`,
    );
  }

  /** The first rule's symbol is the default unless another is given. */
  finish(productions: Production[], start = productions[0]?.head): Syntax {
    if (start !== undefined) return { start, productions };
    throw this.error({ line: 1, column: 1 }, 'there is no rule.', 'Write one such as S -> a S b | eps.');
  }
}
