// Several files in one text, each under a `--- path` line.
export function filesIn(text) {
  const [, ...parts] = text.split(/^--- (.+)\n/m);
  return Object.fromEntries(parts.flatMap((part, at) => (at % 2 === 0 ? [[part, parts[at + 1]]] : [])));
}

/** The files that differ from `before`. */
export function listing(files, before) {
  const changed = Object.keys(files).filter((name) => files[name] !== before[name]);
  return changed
    .sort()
    .map((name) => `--- ${name}\n${files[name]}`)
    .join('');
}
