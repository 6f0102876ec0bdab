// The native parser recurses, and a stack overflow there ends the process. This scan estimates how deep the syntax
// tree would be. It counts brackets, and the operators and keywords that chain within one statement or list item.

const MAX_BRACKET_DEPTH = 400;
const MAX_OPEN_BRACKETS = 3000;
const BRACKET_COST = 5;
const MAX_COST = MAX_BRACKET_DEPTH * BRACKET_COST;

const STRING = String.raw`"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'`;
const KEYWORD = String.raw`\b(?:else(?:\s+if)?|if|for|while|do|with|class|new|await|yield|typeof|void|delete|keyof|readonly|extends|as|satisfies|in|instanceof)\b`;
/** A line break before a name. It may end a statement in code without semicolons. */
const LINE_START = String.raw`\n(?=[ \t]*(?=[\w$@#\x80-\uffff])(?!(?:else|extends|as|satisfies|in|instanceof)\b))`;
const ENDS_OPERAND = /[\w$)\]}'"`\x80-\uffff]/;
/** A token is told by its last character, which spares the scan a match object for each. */
const TOKEN = new RegExp(String.raw`${STRING}|${KEYWORD}|${LINE_START}|[^\w\s$\x80-\uffff]`, 'g');
const COMMENT_REST = /\/.*|\*[^]*?(?:\*\/|$)/y;
const REGEX_REST = /(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.){0,200}\]){1,1000}\//y;
const TEMPLATE_TEXT = /(?:[^`\\$]+|\\[^]|\$(?!\{))*/y;
const AFTER_HEADER = /(?<=if|for|while|with)/y;
const AFTER_ELSE = /(?<=\belse(?:\s+if)?)/y;
const AFTER_IF = /(?<=if)/y;
const AFTER_REGEX_START = /(?<=(?:[(,=:[!&|?{;>]|\breturn)\s{0,39}\/)/y;

interface Level {
  opener: string;
  /** The cost of everything outside this bracket. */
  base: number;
  /** Operators since the last separator. */
  chain: number;
  /** Nesting that no separator ends: `else if` ladders, `if`s without braces and type arguments. */
  ladder: number;
  angles: number;
}

function skipPast(pattern: RegExp, text: string): boolean {
  pattern.lastIndex = TOKEN.lastIndex;
  const matched = pattern.test(text);
  if (matched) TOKEN.lastIndex = pattern.lastIndex;
  return matched;
}

/** Only a parser can always tell code from text, so brackets are also counted wherever they stand. */
function hasTooManyOpenBrackets(text: string): boolean {
  let open = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 0x28 || code === 0x5b || code === 0x7b) open++;
    else if (open > 0 && (code === 0x29 || code === 0x5d || code === 0x7d)) open--;
    if (open > MAX_OPEN_BRACKETS) return true;
  }
  return false;
}

export function isTooDeep(text: string): boolean {
  return text.length >= MAX_BRACKET_DEPTH && (hasTooManyOpenBrackets(text) || costsTooMuch(text));
}

function costsTooMuch(text: string): boolean {
  const outer: Level[] = [];
  let level: Level = { opener: '', base: 0, chain: 0, ladder: 0, angles: 0 };
  const cost = (): number => level.base + level.chain + level.ladder + level.angles * BRACKET_COST;
  const open = (opener: string): void => {
    outer.push(level);
    level = { opener, base: cost() + BRACKET_COST, chain: 0, ladder: 0, angles: 0 };
  };
  const skipTemplateText = (): void => {
    skipPast(TEMPLATE_TEXT, text);
    if (text[TOKEN.lastIndex++] !== '$') return;
    TOKEN.lastIndex++;
    open('`');
  };

  let previous = '';
  /** Where the latest run of comments ends, and where the code before it does. */
  let comments = { end: -1, codeEnd: -1 };
  /** The ends of the latest token that the next line must continue, and of the latest type arguments. */
  let [unfinishedAt, typeEnd] = [-1, -1];
  const codeEndBefore = (offset: number): number => {
    while (offset > Math.max(0, comments.end) && text.charCodeAt(offset - 1) <= 0x20) offset--;
    return offset === comments.end ? comments.codeEnd : offset;
  };

  TOKEN.lastIndex = 0;
  while (TOKEN.test(text)) {
    let token = text[TOKEN.lastIndex - 1] as string;
    switch (token) {
      case '"':
      case "'":
        break;
      case '(':
      case '[':
      case '{':
        open(previous === 'header' ? previous : token);
        break;
      case ')':
      case ']':
      case '}': {
        const { opener } = level;
        level = outer.pop() ?? level;
        if (opener === '`') skipTemplateText();
        else if (token !== '}') level.chain++;
        // The line after `if (a)` continues the statement.
        if (opener === 'header') unfinishedAt = TOKEN.lastIndex;
        break;
      }
      case '`':
        level.chain++;
        skipTemplateText();
        break;
      case '\n': {
        const end = codeEndBefore(TOKEN.lastIndex);
        if (end === unfinishedAt || !(end === typeEnd || ENDS_OPERAND.test(text[end - 1] ?? ''))) continue;
        level.chain = level.angles = 0;
        break;
      }
      case ';':
        level.chain = level.angles = 0;
        break;
      case ',':
        level.chain = 0;
        break;
      case '<':
        level.angles++;
        break;
      case '>':
        level.chain++;
        if (level.angles === 0 || previous === '=') break;
        level.angles--;
        typeEnd = TOKEN.lastIndex;
        break;
      case '/': {
        const start = TOKEN.lastIndex - 1;
        if (skipPast(COMMENT_REST, text)) {
          comments = { end: TOKEN.lastIndex, codeEnd: codeEndBefore(start) };
          continue;
        }
        if (!skipPast(AFTER_REGEX_START, text) || !skipPast(REGEX_REST, text)) level.chain++;
        break;
      }
      default:
        level.chain++;
        if (token < 'a' || token > 'z') break;
        if (skipPast(AFTER_ELSE, text)) level.ladder++;
        else if (level.chain === 1 && previous !== '{' && skipPast(AFTER_IF, text)) level.ladder = 0;
        if (skipPast(AFTER_HEADER, text)) token = 'header';
        // The line after a keyword continues the statement.
        unfinishedAt = TOKEN.lastIndex;
    }
    if (cost() > MAX_COST) return true;
    previous = token;
  }
  return false;
}
