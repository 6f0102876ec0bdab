/** How many steps one question may take through variables, members, calls and imports. */
const MAX_EVALUATION_DEPTH = 150;

let depth = 0;

/** Runs one step of an evaluation. Gives nothing at the limit, well before the stack would run out. */
export function withinDepth<Result>(step: () => Result): Result | undefined {
  if (depth >= MAX_EVALUATION_DEPTH) return undefined;
  depth++;
  try {
    return step();
  } finally {
    depth--;
  }
}
