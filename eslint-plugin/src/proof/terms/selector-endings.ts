// `first()` adds ` >> nth=0` to the text of a selector, and Playwright then reads the whole text again.
import { PART_END, PART_START } from './terms.js';

const HOLE = '\uFFFC';
const VARIABLE_PART = new RegExp(`${PART_START}[^]*?${PART_END}+`, 'g');
const ENGINE = /^\s*([\w+:*\s-]*?)\s*=/;

/** A variable part may hold a lone quote. That is harmless where the selector could not be read with one anyway. */
function mayTakeQuote(before: string): boolean {
  const engine = ENGINE.exec(before)?.[1];
  if (engine === 'text') return !/=$/.test(before.trimEnd()) || /=\s+$/.test(before);
  // At the start of a part it may even bring an engine of its own.
  return engine === undefined ? before.trim() !== '' : /^(css|xpath)$/.test(engine);
}

/** Whether a selector's text, with its variable parts, still means the same with `first()` after it. */
export function takesFirst(text: string): boolean {
  const selector = text.replace(VARIABLE_PART, HOLE);
  let [start, quote] = [0, ''];
  for (let at = 0; at < selector.length; at++) {
    const [character, part] = [selector.charAt(at), selector.slice(start, at)];
    if (character === '\\') at++;
    // A selector that is all in quotes is read as text, whatever quotes it holds.
    else if (character === HOLE && quote && part.trimStart().startsWith(quote)) return false;
    else if (quote) quote = character === quote ? '' : quote;
    else if (character === HOLE && !mayTakeQuote(part)) return false;
    else if (/['"`]/.test(character) && !/^\s*text\s*=.+$/.test(part)) quote = character;
    else if (selector.startsWith('>>', at)) start = ++at + 1;
    // `*css=article >> text=Hello` matches the article, and can be followed by nothing.
    else if (character === '=' && /^\s*\*[\w+:*-]*\s*$/.test(part)) return false;
  }
  return quote === '';
}
