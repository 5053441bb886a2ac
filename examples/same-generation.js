// Which classes of an ontology lie equally far below a common ancestor? No regular path query can say,
// because it would have to count the steps up to match them on the way down.
import { defineGrammar, Graph } from 'monopath';

const subclasses = {
  animal: ['mammal', 'bird'],
  mammal: ['cat', 'whale'],
  bird: ['owl'],
  whale: ['orca'],
};

const ontology = await Graph.fromEdges(
  Object.entries(subclasses).flatMap(([to, children]) =>
    children.map((from) => ({ from, to, label: 'subClassOf' })),
  ),
);

const generations = await ontology.closure(
  defineGrammar('Same -> subClassOf ^subClassOf | subClassOf Same ^subClassOf'),
);

for (const [one, other] of generations.pairs()) {
  if (one < other) console.log(`${one} and ${other}: ${generations.path(one, other).join(', ')}`);
}
console.log(`orca and owl are of one generation: ${generations.has('orca', 'owl')}`);
