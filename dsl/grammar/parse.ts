import { isIndexed, type Place, type Production, type Source, type Syntax, type Term } from './syntax.js';

interface Token {
  kind: 'arrow' | 'bar' | 'caret' | 'quoted' | 'unclosed' | 'name';
  text: string;
  place: Place;
}

const TOKEN =
  /#.*|(?<arrow>->|→|::=)|(?<bar>\|)|(?<caret>\^)|(?<quoted>"[^"]*"|'[^']*')|(?<unclosed>["'])|(?<name>[^\s#|^→]+?(?=[\s#|^→]|->|::=|$))/gs;

const isEmptyWord = ({ kind, text }: Token): boolean => kind === 'name' && (text === 'eps' || text === 'ε');
const after = ({ place, text }: Token): Place => ({ line: place.line, column: place.column + text.length });

function tokenise(source: Source, text: string, line: number): Token[] {
  return source.words(text, TOKEN).flatMap(({ 0: text, groups = {}, index }) => {
    const kind = Object.keys(groups).find((name) => groups[name] !== undefined) as Token['kind'] | undefined;
    return kind ? [{ kind, text, place: { line, column: index + 1 } }] : [];
  });
}

/** Whether the text is written with arrows, as `parseRules` expects. */
export const hasArrows = (source: Source): boolean =>
  source.lines.some((line) => /^[^#]*?(->|→|::=)/.test(line));

/** Reads rules such as `S -> a S ^b | eps`, one to a line. A line that starts with `|` continues the last. */
export function parseRules(source: Source): Syntax {
  const productions: Production[] = [];
  let head: string | undefined;
  source.lines.forEach((text, line) => {
    let tokens = tokenise(source, text, line + 1);
    if (tokens.length === 0) return;
    if (tokens[0]!.kind !== 'bar' || head === undefined) {
      head = parseHead(source, tokens);
      tokens = tokens.slice(1);
    }
    // Each alternative comes with the arrow or bar before it.
    const alternatives: Token[][] = [];
    for (const token of tokens) {
      if (token.kind === 'bar' || alternatives.length === 0) alternatives.push([]);
      alternatives.at(-1)!.push(token);
    }
    for (const alternative of alternatives) productions.push({ head, body: parseBody(source, alternative) });
  });
  return source.finish(productions);
}

function parseHead(source: Source, tokens: Token[]): string {
  const [name, arrow] = tokens as [Token, Token?];
  const advice = 'Write one rule to a line, such as S -> a S b | eps.';
  if (name.kind !== 'name' || isEmptyWord(name)) {
    throw source.error(name.place, `a rule starts with its name, which cannot be ${name.text}.`, advice);
  }
  if (arrow?.kind !== 'arrow') {
    throw source.error(arrow?.place ?? after(name), `expected -> after ${name.text}.`, advice);
  }
  return name.text;
}

function parseBody(source: Source, [opener, ...tokens]: Token[]): Term[] {
  if (tokens.length === 0) {
    throw source.error(after(opener!), `nothing follows ${opener!.text}.`, 'Write eps for the empty word.');
  }
  const body: Term[] = [];
  tokens.forEach((token, position) => {
    const { kind, text, place } = token;
    const reversed = tokens[position - 1]?.kind === 'caret';
    if (kind === 'arrow') {
      throw source.error(place, `a rule has only one ${text}.`, 'Start each rule on a line of its own.');
    } else if (kind === 'unclosed') {
      throw source.error(place, 'this quote is never closed.', `End the label with ${text}.`);
    } else if (kind === 'caret') {
      if (!reversed && position + 1 < tokens.length) return;
      throw source.error(place, '^ must stand once, before a symbol.', 'Write ^x to follow x backwards.');
    } else if (kind === 'quoted') {
      body.push({ name: text.slice(1, -1), reversed, indexed: false, place, literal: true });
    } else if (!isEmptyWord(token)) {
      body.push({ name: text, reversed, indexed: isIndexed(text), place });
    }
  });
  return body;
}
