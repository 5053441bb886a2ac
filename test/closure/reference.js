// A naive solver and a word recogniser, which share nothing with the package. A grammar is a list of
// { head, body: [{ name, reversed }] } and an edge is { from, to, label, index? }.

export const writeGrammar = (rules) =>
  rules
    .map(
      ({ head, body }) =>
        `${head} -> ${body.map(({ name, reversed }) => (reversed ? '^' : '') + name).join(' ') || 'eps'}`,
    )
    .join('\n');

export const readGrammar = (text) =>
  text.split('\n').flatMap((line) => {
    const [head, bodies] = line.split('->').map((side) => side.trim());
    return bodies.split('|').map((body) => ({
      head,
      body: body
        .trim()
        .split(' ')
        .filter((word) => word !== 'eps')
        .map((word) => ({ name: word.replace('^', ''), reversed: word.startsWith('^') })),
    }));
  });

const labelOf = ({ label, index }) =>
  String(label).endsWith('_i') ? label.replace(/i$/, index) : String(label);

/** Expands every index and applies every rule until nothing changes. Returns each name's set of "from to". */
export function solveNaively(rules, edges, vertices) {
  const indexes = new Set(['0', ...edges.flatMap((edge) => /_(\d+)$/.exec(labelOf(edge))?.[1] ?? [])]);
  const heads = new Set(rules.map(({ head }) => head));
  const rows = new Map();
  const row = (name, reversed, from) => {
    const key = `${name} ${reversed} ${from}`;
    return rows.get(key) ?? rows.set(key, new Set()).get(key);
  };
  const add = (name, from, to) => {
    if (row(name, false, from).has(to)) return false;
    row(name, false, from).add(to);
    row(name, true, to).add(from);
    return true;
  };
  for (const edge of edges) add(`label ${labelOf(edge)}`, edge.from, edge.to);

  const pairs = new Map([...heads].map((head) => [head, new Set()]));
  for (let changed = true; changed;) {
    changed = false;
    for (const { head, body } of rules) {
      for (const index of indexes) {
        const expand = (name) => (heads.has(name) ? '' : 'label ') + name.replace(/_i$/, `_${index}`);
        for (const from of vertices) {
          let reached = [from];
          for (const { name, reversed } of body) {
            reached = [...new Set(reached.flatMap((at) => [...row(expand(name), reversed, at)]))];
          }
          for (const to of reached) {
            if (add(expand(head), from, to)) changed = true;
            pairs.get(head).add(`${from} ${to}`);
          }
        }
      }
    }
  }
  return pairs;
}

/** Whether a symbol derives the labels along a walk, each of them in the direction in which it was taken. */
export function derives(rules, symbol, walk) {
  // A reversed symbol becomes a symbol of its own, so that the solver can only move on along the walk.
  const turn = (name, reversed) => (reversed ? `back:${name}` : name);
  const oneWay = rules.flatMap(({ head, body }) =>
    [false, true].map((back) => ({
      head: turn(head, back),
      body: (back ? body.toReversed() : body).map(({ name, reversed }) => ({
        name: turn(name, reversed !== back),
        reversed: false,
      })),
    })),
  );
  const line = walk.map((edge, at) => ({ from: at, to: at + 1, label: turn(labelOf(edge), edge.backward) }));
  const places = Array.from({ length: walk.length + 1 }, (_, at) => at);
  return solveNaively(oneWay, line, places).get(symbol).has(`0 ${walk.length}`);
}

/** Whether these are edges of the graph that lead from one vertex to the other. */
export function isWalk(walk, edges, from, to) {
  const known = new Set(edges.map((edge) => `${edge.from} ${edge.to} ${labelOf(edge)}`));
  const exists = (edge) =>
    known.has(`${edge.backward ? `${edge.to} ${edge.from}` : `${edge.from} ${edge.to}`} ${labelOf(edge)}`);
  return (
    walk.every((edge, at) => exists(edge) && edge.from === (walk[at - 1]?.to ?? from)) &&
    (walk.at(-1)?.to ?? from) === to
  );
}
