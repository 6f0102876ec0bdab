import fs from 'node:fs';
import { logSkipped, type Skipped } from './debug.js';
import { statOf } from './file-versions.js';

const MAX_FILE_BYTES = 2 * 1024 * 1024;

function decode(bytes: Buffer): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return bytes.toString('utf16le', 2);
  if (bytes[0] === 0xfe && bytes[1] === 0xff && bytes.length % 2 === 0) return bytes.swap16().toString('utf16le', 2);
  // A legacy code page loses its accented letters here, as it does in ESLint and Node.
  return bytes.toString('utf8', bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0);
}

/** The text of a file, or nothing if it is missing, too large or binary. */
export function readText(file: string, maxBytes = MAX_FILE_BYTES): string | undefined {
  const skip = (cause: Skipped['cause'], reason: string): undefined => logSkipped({ file, cause, reason });
  const stats = statOf(file);
  // Reading a named pipe would never end.
  if (!stats?.isFile()) return skip('missing', 'it is missing or not a file');
  if (stats.size > maxBytes) return skip('tooLarge', `it is over the size limit of ${maxBytes} bytes`);
  try {
    const text = decode(fs.readFileSync(file));
    return text.includes('\0') ? skip('binary', 'it is binary') : text;
  } catch (error) {
    return skip('unreadable', `it cannot be read (${String(error)})`);
  }
}
