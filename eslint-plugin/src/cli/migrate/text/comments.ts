const STRINGS = /'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"/g;

/** May say yes of code that has none, such as a template with `//` in it. Never says no of code that has one. */
export function holdsComment(code: string): boolean {
  // A quote inside a regular expression or a template is no string, and would hide what follows it.
  return /\/[/*]/.test(/[`/]/.test(code.replace(STRINGS, '')) ? code : code.replace(STRINGS, ''));
}
