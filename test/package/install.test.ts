import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { chromium, drawDiagrams, openPage, serve } from '../support/browser.ts';
import { filesOf, projectWith, userEnv, writeFiles } from '../support/command.ts';
import { deadLinks } from '../support/links.ts';
import { projectRoot } from '../support/root.ts';

/** Without the pinned Node that npm scripts put first, so that the machine's own is used. */
const env = {
  ...Object.fromEntries(
    Object.entries(userEnv).filter(([name]) => !/^(?:npm_(?!config_(?:registry|cache|cafile))|NODE$)/i.test(name)),
  ),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
};
const run = (cwd, program, ...args) => execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });

let source: string;
let tarball: string;

// Packing compiles afresh, so it is done in a copy.
beforeAll(() => {
  source = projectWith();
  for (const path of run(projectRoot, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split(
    '\0',
  )) {
    if (path && existsSync(join(projectRoot, path))) cpSync(join(projectRoot, path), join(source, path));
  }
  run(source, 'git', 'init', '-q');
  run(source, 'git', 'add', '-A');
  run(source, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.invalid', 'commit', '-qm', 'Test');
  symlinkSync(join(projectRoot, 'node_modules'), join(source, 'node_modules'), 'junction');
  tarball = join(source, run(source, 'npm', 'pack', '--silent').trim().split('\n').at(-1));
});

function installed(...packages) {
  const folder = projectWith({ 'package.json': '{ "private": true, "type": "module" }' });
  run(folder, 'npm', 'install', '--prefer-offline', ...packages);
  return folder;
}

function expectStarterToBuild(folder) {
  run(folder, 'npx', 'parsebook', 'init');
  writeFiles(folder, { 'grammars/list.y': "%%\nlist: %empty | list 'a' { use('}'); };" });
  run(folder, 'npx', 'parsebook', 'build');
  const site = filesOf(join(folder, 'dist'));
  expect(site.get('reports/grammars/list.y/index.html')).toContain('This grammar is unambiguous');
  expect([...site.keys()]).toEqual(expect.arrayContaining([expect.stringMatching(/^lessons\//), 'assets/notices.txt']));
  expect(deadLinks(join(folder, 'dist'))).toEqual([]);
}

describe('the tarball', () => {
  let folder: string;
  beforeAll(() => {
    folder = installed(tarball);
  });

  test('holds only what runs', () => {
    const top = new Set(
      run(source, 'tar', 'tzf', tarball)
        .trim()
        .split('\n')
        .map((path) => path.split('/')[1]),
    );
    expect([...top].sort()).toEqual(['LICENSE', 'README.md', 'lib', 'package.json', 'src', 'templates']);
  });

  test("builds a site under the machine's own Node", () => expectStarterToBuild(folder));

  test("runs the manual's library example, with types", () => {
    const [, example] = /```js\n([\s\S]*?)```/.exec(readFileSync(`${projectRoot}docs/library.md`, 'utf8'));
    writeFiles(folder, { 'example.js': example, 'typed.ts': `${example}\n// @ts-expect-error\nanalyze(42);\n` });
    const promised = Array.from(example.matchAll(/\/\/ (.*)$/gm), ([, output]) => output);
    expect(run(folder, 'node', 'example.js').trim().split('\n')).toEqual(promised);
    run(
      folder,
      process.execPath,
      `${projectRoot}node_modules/typescript/bin/tsc`,
      '--noEmit',
      '--strict',
      '--skipLibCheck',
      '--module',
      'nodenext',
      'typed.ts',
    );
  });
});

test.skipIf(!chromium)(
  "the manual's Starlight site builds, with Parsebook under a prefix and its styles kept in",
  async () => {
    const folder = installed(tarball, 'astro@7', '@astrojs/starlight');
    const manual = readFileSync(`${projectRoot}docs/astro.md`, 'utf8');
    writeFiles(folder, {
      ...Object.fromEntries(
        Array.from(manual.matchAll(/```\w+ title="(.*)"\n([\s\S]*?)```/g), ([, path, code]) => [path, code]),
      ),
      'src/content.config.ts': `import { defineCollection } from 'astro:content';
      import { docsLoader } from '@astrojs/starlight/loaders';
      import { docsSchema } from '@astrojs/starlight/schema';
      export const collections = { docs: defineCollection({ loader: docsLoader(), schema: docsSchema() }) };`,
      'grammars/expr.grammar': 'E -> E + n | n',
    });
    run(folder, process.execPath, 'node_modules/astro/bin/astro.mjs', 'build');
    expect(deadLinks(join(folder, 'dist/grammar'))).toEqual([]);

    const server = await serve(join(folder, 'dist'), '/manual/');
    const { page, problems } = await openPage(server.base);
    await page.goto('index.html');
    expect(await drawDiagrams(page)).toEqual(['drawn']);
    const changedByOurStyles = await page.evaluate(() => {
      const theirs = [...document.querySelectorAll('body, body *:not(.pb, .pb *)')];
      const looks = () =>
        theirs.map((element) =>
          ['font', 'color', 'background', 'padding', 'border', 'display']
            .map((name) => getComputedStyle(element)[name])
            .join(),
        );
      const before = looks();
      const ours = document.querySelectorAll('link[href*="/grammar/assets/"]');
      if (ours.length === 0) throw new Error('The page has no style sheet of ours.');
      for (const link of ours) link.sheet.disabled = true;
      return looks().filter((look, index) => look !== before[index]);
    });
    expect(changedByOurStyles).toEqual([]);
    await page.locator('.pb-grid tbody th a').nth(2).click();
    expect(await page.locator(':target .pb-kernel').textContent()).toContain('E → n ·');
    server.close();
    expect(problems.filter((problem) => !/favicon|404/.test(problem))).toEqual([]);
  },
);

test.skipIf(!process.env.PARSEBOOK_FULL)('a git URL installs and builds a site', () =>
  expectStarterToBuild(installed(`git+file://${source}`)),
);
