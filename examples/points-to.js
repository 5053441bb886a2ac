// A field-sensitive points-to analysis (Sridharan, Gopan, Shan and Bodík 2005) of this program:
//
//   box = new Box();   pen = new Pen();   ink = new Ink();
//   same = box;
//   box.top = pen;     box.bottom = ink;
//   taken = same.top;
import { defineGrammar, Graph } from 'monopath';

const program = await Graph.fromEdges([
  { from: 'box', to: 'new Box', label: 'new' },
  { from: 'pen', to: 'new Pen', label: 'new' },
  { from: 'ink', to: 'new Ink', label: 'new' },
  { from: 'same', to: 'box', label: 'assign' },
  { from: 'box', to: 'pen', label: 'store_i', index: 'top' },
  { from: 'box', to: 'ink', label: 'store_i', index: 'bottom' },
  { from: 'taken', to: 'same', label: 'load_i', index: 'top' },
]);

const analysis = await program.closure(
  defineGrammar(`
    PointsTo -> new
              | assign PointsTo
              | load_i Alias store_i PointsTo   # a load sees the stores to the same field of an alias
    Alias    -> PointsTo ^PointsTo
  `),
);

for (const [variable, object] of analysis.pairs()) console.log(`${variable} points to ${object}`);
console.log(`taken may be ink: ${analysis.has('taken', 'ink', 'Alias')}`);

console.log('Why taken points to new Pen:');
for (const { from, to, label, index, backward } of analysis.edges('taken', 'new Pen')) {
  const name = index === undefined ? label : label.replace('_i', ` .${index}`);
  console.log(`  ${from} ${backward ? `<-${name}-` : `-${name}->`} ${to}`);
}
