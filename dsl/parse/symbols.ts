import { column, constant, type Expr } from '../tree/expr.js';

/** A number that is fixed for one query: a param, or the code of a word in the text column at a slot. */
export type Constant =
  | { readonly kind: 'param'; readonly name: string }
  | { readonly kind: 'word'; readonly column: number; readonly word: string };

/** Gives slots to the names in a spec's functions, so that no tree holds any of the user's text. */
export class Symbols {
  readonly columns: string[] = [];
  readonly constants: Constant[] = [];
  private readonly known = new Map<string, Expr>();

  column(name: string): Expr {
    return this.once(name, () => column(this.columns.push(name) - 1));
  }

  constant(meaning: Constant): Expr {
    return this.once(meaning, () => constant(this.constants.push(meaning) - 1));
  }

  private once(symbol: string | Constant, make: () => Expr): Expr {
    const key = JSON.stringify(symbol);
    if (!this.known.has(key)) this.known.set(key, make());
    return this.known.get(key)!;
  }
}
