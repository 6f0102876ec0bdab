function messageOf(text: string): string | undefined {
  try {
    JSON.parse(text);
    return undefined;
  } catch (error) {
    return (error as Error).message;
  }
}

/** Whether a text could go on to be JSON: its only fault is that it ends. */
function isStartOfJson(text: string): boolean {
  const message = messageOf(text);
  const position = /position (\d+)/.exec(message ?? '')?.[1];
  return !message || (position ? Number(position) >= text.length : message.includes('end of JSON'));
}

/** Where a text stops being JSON, in words. Node gives a position for some faults only, so this searches for it. */
export function jsonFaultIn(text: string): string | undefined {
  if (!messageOf(text)) return undefined;
  let [good, bad] = [0, text.length + 1];
  while (bad - good > 1) {
    const middle = (good + bad) >> 1;
    if (isStartOfJson(text.slice(0, middle))) good = middle;
    else bad = middle;
  }
  const lines = text.slice(0, good).split(/\r\n?|\n/);
  const what = good < text.length ? `${JSON.stringify(text[good])} is not expected` : 'it ends too soon';
  return `${what} at line ${lines.length}, column ${(lines.at(-1)?.length ?? 0) + 1}`;
}
