/** Windows' drives and its blindness to case, over a real folder. A test file mocks `node:fs` and `tinyglobby` with these. */
import { createRequire } from 'node:module';

// Through `require`, which the mocks do not reach.
const require = createRequire(import.meta.url);
const [fs, os, { win32 }] = ['node:fs', 'node:os', 'node:path'].map((name) => require(name));

const top = fs.realpathSync(fs.mkdtempSync(`${os.tmpdir()}/parsebook-drives-`));

/** `held` has the paths that another program has open, each with the number of renames that it will yet refuse. */
export const disk = { held: new Map(), hasJunctions: true };

function real(path) {
  return win32
    .resolve(path)
    .split('\\')
    .filter(Boolean)
    .reduce((folder, part) => {
      const names = fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory() ? fs.readdirSync(folder) : [];
      return `${folder}/${names.find((name) => name.toLowerCase() === part.toLowerCase()) ?? part}`;
    }, top);
}

const toWindows = (path) => path.slice(top.length + 1).replaceAll('/', '\\');

function refuse(code) {
  throw Object.assign(new Error(code), { code });
}

export function put(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(real(win32.dirname(win32.join(folder, name))), { recursive: true });
    fs.writeFileSync(real(win32.join(folder, name)), text);
  }
}

export function wipe() {
  fs.rmSync(top, { recursive: true, force: true });
  disk.held.clear();
  disk.hasJunctions = true;
}

const translated = (count, names) =>
  names.map((name) => [name, (...args) => fs[name](...args.map((arg, index) => (index < count ? real(arg) : arg)))]);

export const windowsFs = {
  ...Object.fromEntries([
    ...translated(1, ['existsSync', 'lstatSync', 'readdirSync', 'readFileSync', 'rmSync', 'statSync', 'writeFileSync']),
    ...translated(2, ['copyFileSync', 'cpSync']),
  ]),
  mkdirSync: (path, options) => (win32.dirname(path) === path ? refuse('EPERM') : fs.mkdirSync(real(path), options)),
  mkdtempSync: (prefix) => toWindows(fs.mkdtempSync(real(prefix))),
  // Only the system's own corrects the case.
  realpathSync: Object.assign((path) => win32.resolve(path), {
    native: (path) => toWindows(fs.realpathSync(real(path))),
  }),
  symlinkSync: (target, path) => (disk.hasJunctions ? fs.symlinkSync(real(target), real(path)) : refuse('ENOTSUP')),
  renameSync(from, to) {
    const refusals = disk.held.get(from) ?? 0;
    disk.held.set(from, refusals - 1);
    return refusals > 0 ? refuse('EBUSY') : fs.renameSync(real(from), real(to));
  },
};

export const windowsGlob = (glob) => ({
  ...glob,
  globSync: (patterns, options) => glob.globSync(patterns, { ...options, cwd: real(options.cwd) }),
});
