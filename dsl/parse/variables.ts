import type { Expr } from '../tree/expr.js';
import { choice, UNDEFINED, type Value } from './values.js';

export interface Variable {
  readonly assignable: boolean;
}

type State = Map<Variable, Value>;

/** The variables in scope at one point of a function, and what each holds there. */
export class Variables {
  private readonly scopes = [new Map<string, Variable>()];
  private state: State = new Map();

  find(name: string): Variable | undefined {
    return this.scopes.findLast((scope) => scope.has(name))?.get(name);
  }

  names(): string[] {
    return this.scopes.flatMap((scope) => [...scope.keys()]);
  }

  declare(name: string, assignable: boolean): Variable {
    const variable = { assignable };
    this.scopes.at(-1)!.set(name, variable);
    return variable;
  }

  read(variable: Variable): Value {
    return this.state.get(variable) ?? UNDEFINED;
  }

  write(variable: Variable, value: Value): void {
    this.state.set(variable, value);
  }

  inBlock<T>(body: () => T): T {
    this.scopes.push(new Map());
    const result = body();
    for (const variable of this.scopes.pop()!.values()) this.state.delete(variable);
    return result;
  }

  /**
   * Follows both sides of a test, and leaves each variable holding a choice between what the sides gave it.
   * What a side assigned is dropped if it `leaves` the function.
   */
  branch<T>(test: Expr, yes: () => T, no: () => T, leaves: (result: T) => boolean = () => false): [T, T] {
    const before = new Map(this.state);
    const first = yes();
    const afterYes = this.state;
    this.state = before;
    const second = no();
    if (leaves(second)) this.state = afterYes;
    else if (!leaves(first)) {
      for (const variable of new Set([...afterYes.keys(), ...this.state.keys()])) {
        this.write(variable, choice(test, afterYes.get(variable) ?? UNDEFINED, this.read(variable)));
      }
    }
    return [first, second];
  }
}
