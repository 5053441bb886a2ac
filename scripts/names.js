// Checks that no two files in native/ define the same name in one namespace. The compiler sees one source at a time,
// and the linker silently keeps one of two inline functions or destructors, for the users of both.

/** clang-format starts all that stands directly in a namespace, and nothing else, in the first column. */
const TYPE = /^(?:struct|class|union|enum(?: class)?) (?:alignas\(\d+\) )?(\w+)(?: final)? (?:\{|: )/;
const INLINE_VARIABLE = /^inline [^(=]*?(\w+)(?: =|\{)/;
/** Its parameters count as part of its name, as far as the line has them. */
const INLINE_FUNCTION = /^(?:\[\[\w+\]\] )?(?:inline|constexpr) [^(=]*? (\w+\([^)]*\)?)/;

/** What a file defines that other files could clash with, as `{ name, line }`. */
function definitions(text) {
  const namespaces = [];
  return text.split('\n').flatMap((line, position) => {
    const opened = /^namespace ?([\w:]*) \{$/.exec(line);
    if (opened) namespaces.push(opened[1]);
    else if (/^\} +\/\/ namespace/.test(line)) namespaces.pop();
    const [, name] = TYPE.exec(line) ?? INLINE_VARIABLE.exec(line) ?? INLINE_FUNCTION.exec(line) ?? [];
    const isPrivate = namespaces.includes('');
    return name && !isPrivate ? [{ name: [...namespaces, name].join('::'), line: position + 1 }] : [];
  });
}

/** What is wrong among `files`, a Map from paths to their text. */
export function nameFaults(files) {
  const firsts = new Map();
  return [...files].flatMap(([file, text]) =>
    definitions(text).flatMap(({ name, line }) => {
      if (!firsts.has(name)) firsts.set(name, file);
      const first = firsts.get(name);
      const wayOut = 'Rename one, or put it in an unnamed namespace';
      return first === file ? [] : [`${file}:${line}: ${name} is defined in ${first} too. ${wayOut}`];
    }),
  );
}
