import { didYouMean } from '../errors.js';
import { isIndexed, type Place, type Production, type Source, type Syntax, type Term } from './syntax.js';

const SECTION = /^(Production|Insert|Follow|Count):$/;

/** `-a` in Graspan's files, and `a_r` or `a_r_i` in POCR's, name the edges `a` turned round. */
function reverseOf(name: string): string | undefined {
  const original = name.startsWith('-') ? name.slice(1) : name.replace(/_r(_i)?$/, '$1');
  return original === name ? undefined : original;
}

const term = (name: string, place: Place): Term => ({
  name,
  reversed: false,
  indexed: isIndexed(name),
  place,
  reverseOf: reverseOf(name),
});

/**
 * Reads the form that POCR and Graspan share: on each line a head and then its body, with no arrow. POCR adds
 * sections, of which "Count:" names the symbol that is asked for; the others only tune its solver.
 */
export function parseTable(source: Source): Syntax {
  const productions: Production[] = [];
  const heads = new Map<string, Term>();
  let section = 'Production';
  let counted: Term | undefined;
  source.lines.forEach((text, line) => {
    const terms = source
      .words(text.replace(/#.*/, ''), /[^\s,]+/g)
      .map((word) => term(word[0], { line: line + 1, column: word.index + 1 }));
    const heading = SECTION.exec(terms[0]?.name ?? '');
    if (heading) section = heading[1]!;
    const [first, ...body] = heading ? terms.slice(1) : terms;
    if (!first) return;
    if (section === 'Count') counted ??= first;
    if (section !== 'Production') return;
    productions.push({ head: first.name, body });
    heads.set(first.name, first);
  });
  if (counted && !heads.has(counted.name)) {
    const advice = `Count a symbol that starts a line.${didYouMean(counted.name, [...heads.keys()])}`;
    throw source.error(counted.place, `${counted.name} has no rule.`, advice);
  }
  // These tools make no difference between labels and nonterminals: a graph may come with edges of either.
  for (const [head, first] of heads) {
    productions.push({ head, body: [{ ...first, literal: true, optional: true, reverseOf: undefined }] });
  }
  return source.finish(productions, counted?.name);
}
