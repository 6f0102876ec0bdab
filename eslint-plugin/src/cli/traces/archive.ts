// Streams the few entries of a trace archive that matter, within the limits.
import { openPromise, type Entry, type ZipFile } from 'yauzl';
import { broken, LIMITS, tooLarge, UnusableTrace } from './limits.js';

export interface Archive {
  names: string[];
  /** Stops once `isDone` says so. */
  eachLine(name: string, take: (line: Buffer) => void, isDone?: () => boolean): Promise<void>;
  textOf(name: string): Promise<string>;
}

const NEWLINE = 0x0a;

/** The zip reader's messages may quote the archive, so they are not passed on. */
function unreadable(error: unknown): UnusableTrace {
  if (error instanceof UnusableTrace) return error;
  const { syscall, code } = error as NodeJS.ErrnoException;
  return syscall ? new UnusableTrace(`it cannot be read (${code})`) : broken('it is not a whole zip archive');
}

/** Sizes are checked as declared, before anything is unpacked. The zip reader stops an entry that outgrows its own. */
async function entriesOf(zip: ZipFile, wanted: RegExp): Promise<Map<string, Entry>> {
  if (zip.entryCount > LIMITS.entries) throw tooLarge('entries');
  const entries = new Map<string, Entry>();
  let bytes = 0;
  try {
    for await (const entry of zip.eachEntry()) {
      if (!wanted.test(entry.fileName)) continue;
      if ((bytes += entry.uncompressedSize) > LIMITS.bytes) throw tooLarge('bytes');
      entries.set(entry.fileName, entry);
    }
  } catch (error) {
    throw unreadable(error);
  }
  return entries;
}

async function* chunksOf(zip: ZipFile, entry: Entry | undefined): AsyncGenerator<Buffer> {
  try {
    if (entry?.uncompressedSize) yield* await zip.openReadStreamPromise(entry);
  } catch (error) {
    throw unreadable(error);
  }
}

async function eachLine(
  chunks: AsyncIterable<Buffer>,
  take: (line: Buffer) => void,
  isDone?: () => boolean,
): Promise<void> {
  let pieces: Buffer[] = [];
  let length = 0;
  const add = (piece: Buffer): void => {
    if ((length += piece.length) > LIMITS.lineBytes) throw tooLarge('lineBytes');
    pieces.push(piece);
  };
  const endLine = (): void => {
    take((pieces.length === 1 && pieces[0]) || Buffer.concat(pieces, length));
    [pieces, length] = [[], 0];
  };
  for await (const chunk of chunks) {
    let start = 0;
    for (let end = chunk.indexOf(NEWLINE); end >= 0; end = chunk.indexOf(NEWLINE, (start = end + 1))) {
      add(chunk.subarray(start, end));
      endLine();
      if (isDone?.()) return;
    }
    add(chunk.subarray(start));
  }
  if (length > 0) endLine();
}

/** Opens an archive for as long as `read` runs. Only the entries whose names match `wanted` can be read. */
export async function withArchive<Result>(
  file: string,
  wanted: RegExp,
  read: (archive: Archive) => Promise<Result>,
): Promise<Result> {
  const zip = await openPromise(file, { autoClose: false }).catch((error: unknown) => {
    throw unreadable(error);
  });
  try {
    const entries = await entriesOf(zip, wanted);
    return await read({
      names: [...entries.keys()].sort(),
      eachLine: (name, take, isDone) => eachLine(chunksOf(zip, entries.get(name)), take, isDone),
      async textOf(name) {
        const chunks: Buffer[] = [];
        for await (const chunk of chunksOf(zip, entries.get(name))) chunks.push(chunk);
        return Buffer.concat(chunks).toString();
      },
    });
  } finally {
    zip.close();
  }
}
