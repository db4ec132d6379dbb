import { digestOf } from './digest.ts';

const PLAIN = /^[a-z0-9][a-z0-9_-]{0,59}$/;
const WINDOWS_DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d)$/;

/**
 * The folder of a grammar's report, from its path in the project. It depends on no other file, so it is stable,
 * and no two paths share one even where the disk ignores case: `expr.grammar` is `expr`, `expr.y` is `expr.y`,
 * and a name with anything but small letters, digits, `-` and `_` gets a digest.
 */
export function reportAddress(path: string): string {
  const folders = path.split('/');
  const file = folders.pop() as string;
  const [, stem, extension] = /^(.*?)(\.[a-z0-9]+)?$/s.exec(file) as RegExpExecArray;
  const name = extension === '.grammar' ? safeName(stem) : safeName(stem) + (extension ?? '.file');
  return ['reports', ...folders.map(safeName), name].join('/');
}

export function safeName(name: string): string {
  if (PLAIN.test(name) && !WINDOWS_DEVICE.test(name)) return name;
  const readable = name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{M}/gu, '')
    .replace(/[^a-z0-9]+/g, '-')
    .replace(/^-|-$/g, '')
    .slice(0, 40);
  return `${readable || 'x'}~${digestOf(name.normalize('NFC')).slice(0, 8)}`;
}
