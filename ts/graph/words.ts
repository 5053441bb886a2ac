import { bind, type Handle } from '../native/addon.js';

const addon = bind<{
  findWord(words: Handle<'words'>, word: string): number | undefined;
  wordAt(words: Handle<'words'>, code: number): string | undefined;
}>();

/** Numbered strings in native memory: a graph's ids, or the cells of a text column. */
export class Words {
  constructor(private readonly handle: Handle<'words'>) {}

  codeOf(word: string): number | undefined {
    return addon().findWord(this.handle, word);
  }

  at(code: number): string | undefined {
    return addon().wordAt(this.handle, code);
  }
}
