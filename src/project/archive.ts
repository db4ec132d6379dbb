/** Packs this installation as `npm pack` would, but runs no script, needs no npm, and can read from Yarn's zip files. */
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { globSync } from 'tinyglobby';
import { packagePath } from './installation.ts';

const BLOCK = 512;

export function ownArchive(): Buffer {
  const { files }: { files: string[] } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8'));
  const paths = globSync(['package.json', 'README.md', 'LICENSE', ...files], { cwd: packagePath() }).sort();
  const blocks = paths.flatMap((path) => {
    const bytes = readFileSync(packagePath(path));
    return [tarHeader(path, bytes.length), bytes, Buffer.alloc(-bytes.length & (BLOCK - 1))];
  });
  return gzipSync(Buffer.concat([...blocks, Buffer.alloc(2 * BLOCK)]));
}

/** In POSIX's ustar format. The time is fixed, so that the same files give the same archive. */
function tarHeader(path: string, size: number): Buffer {
  const header = Buffer.alloc(BLOCK);
  const octal = (value: number, digits: number): string => `${value.toString(8).padStart(digits, '0')}\0`;
  const [mode, owner, time] = [octal(0o644, 7), octal(0, 7), octal(Date.UTC(2000, 0) / 1000, 11)];
  header.write(path, 0, 100);
  // The checksum is taken with blanks in its own place. The 0 after them means a plain file.
  header.write(`${mode}${owner}${owner}${octal(size, 11)}${time}${' '.repeat(8)}0`, 100);
  header.write('ustar\u000000', 257);
  header.write('package', 345);
  const sum = header.reduce((total, byte) => total + byte, 0);
  header.write(octal(sum, 6), 148);
  return header;
}
