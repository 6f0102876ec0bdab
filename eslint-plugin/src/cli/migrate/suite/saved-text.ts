import fs from 'node:fs';

export const BOM = '\uFEFF';

/** A file as it was read. */
export interface SavedText {
  /** Without its byte-order mark. */
  text: string;
  bytes: Buffer;
  hasBom: boolean;
  /** Whether writing the text back gives the same bytes, which holds for UTF-8 only. */
  isExact: boolean;
}

/** `text` is the file as the analysis read it. A file that has changed since is not exact either. */
export function savedTextOf(file: string, text: string): SavedText {
  const bytes = fs.readFileSync(file);
  const hasBom = bytes.toString('utf8', 0, 3) === BOM;
  return { text, bytes, hasBom, isExact: bytes.equals(Buffer.from(hasBom ? BOM + text : text)) };
}
