import fs from 'node:fs';
import path from 'node:path';

/** A file's content, or where a symbolic link points. */
export type Content = string | Uint8Array | { linkTo: string };
export type Files = Record<string, Content>;

export function writeFiles(root: string, files: Files): void {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(root, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    if (typeof content === 'object' && 'linkTo' in content) fs.symlinkSync(content.linkTo, file);
    else fs.writeFileSync(file, content);
  }
}

export function writeProject(root: string, files: Files): string {
  writeFiles(root, { 'package.json': '{}', ...files });
  return root;
}
