/** What follows from which symbols a rule needs. Both take linear time and no recursion, on any grammar. */

export interface Dependency {
  head: number;
  needs: number[];
}

function append<Item>(lists: Map<number, Item[]>, key: number, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** The `given` symbols, and the head of every rule that needs only derivable ones. */
export function derivable(rules: Dependency[], given: Iterable<number>): Set<number> {
  const found = new Set(given);
  const waiting = new Map<number, { head: number; missing: number }[]>();
  for (const { head, needs } of rules) {
    const rule = { head, missing: needs.length };
    if (needs.length === 0) found.add(head);
    for (const symbol of needs) append(waiting, symbol, rule);
  }
  for (const symbol of found) {
    for (const rule of waiting.get(symbol) ?? []) if (--rule.missing === 0) found.add(rule.head);
  }
  return found;
}

/** Numbers the groups of mutually recursive symbols so that none needs a later one (Tarjan's components). */
export function strata(symbolCount: number, rules: Dependency[]): Int32Array {
  const unvisited = new Map<number, number[]>();
  for (const { head, needs } of rules) for (const symbol of needs) append(unvisited, head, symbol);

  const stratum = new Int32Array(symbolCount).fill(-1);
  const lowest = new Int32Array(symbolCount).fill(-1);
  const open: number[] = [];
  const path: { symbol: number; position: number }[] = [];
  const enter = (symbol: number): void => {
    lowest[symbol] = open.length;
    path.push({ symbol, position: open.push(symbol) - 1 });
  };

  let finished = 0;
  for (let root = 0; root < symbolCount; root++) {
    if (lowest[root] === -1) enter(root);
    while (path.length > 0) {
      const { symbol, position } = path.at(-1)!;
      const needs = unvisited.get(symbol);
      const next = needs?.at(-1);
      if (next === undefined) {
        path.pop();
        if (lowest[symbol] !== position) continue;
        for (const member of open.splice(position)) stratum[member] = finished;
        finished++;
      } else if (lowest[next] === -1) {
        enter(next);
      } else {
        needs!.pop();
        if (stratum[next] === -1) lowest[symbol] = Math.min(lowest[symbol]!, lowest[next]!);
      }
    }
  }
  return stratum;
}
