// Public graphs under MONOPATH_DATA with their published counts, for the tests and the benchmarks alike.
// They come from CFPQ_Data (JetBrains Research) and from POCR (Lei, Sui, Ding and Zhang 2022).

const triples = { columns: { from: 0, label: 1, to: 2 }, header: false };
const labelled = { columns: { from: 0, to: 1, label: 2 }, header: false };
const indexed = { columns: { from: 0, to: 1, label: 2, index: 3 }, header: false };

const subclasses = 'S -> ^subClassOf S subClassOf | ^subClassOf subClassOf | ^type S type | ^type type';
const ontology = 'S -> SCOR S SCO | SCOR SCO | TR S T | TR T';
const memoryAlias = `
  S -> ^d V d
  V -> Back Maybe Forth
  Maybe -> eps | S
  Back -> eps | Maybe ^a Back
  Forth -> eps | a Maybe Forth`;
const pointsTo = `
  PT -> Moves alloc
  Moves -> eps | assign Moves | load_i Alias store_i Moves
  FT -> ^alloc Flows
  Flows -> eps | ^assign Flows | ^store_i Alias ^load_i Flows
  Alias -> PT FT`;
const valueFlow = 'A -> eps | A a | A call_i A ret_i';
const valueAlias = `
  V -> eps | M | Back V | V Forth | fbar_i V f_i
  M -> dbar V d
  Forth -> a | a M
  Back -> abar | M abar`;

export const published = [
  ['rdf/core-edges.csv', { ...triples, header: true }, subclasses, 204],
  ['rdf/wine.txt', triples, ontology, 66_572],
  ['rdf/pizza.txt', triples, ontology, 56_195],
  ['worstcase/worstcase_512.txt', triples, 'S -> A S B | A B', 65_792],
  ['c_alias/bzip.csv', labelled, memoryAlias, 315],
  ['c_alias/ls.csv', labelled, memoryAlias, 854],
  ['java/lusearch.csv', labelled, pointsTo, 9242],
  ['vf/xz.g', indexed, valueFlow, 358_834],
  ['vf/nab.g', indexed, valueFlow, 739_646],
  ['aa/xz.g', indexed, valueAlias, 205_164],
  ['aa/leela.g', indexed, valueAlias, 3_968_276],
  ['aa/x264.g', indexed, valueAlias, 5_246_565],
].map(([name, load, grammar, pairs]) => ({ name, file: `cfl/${name}`, load, grammar, pairs }));
