import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { cli, folderWith, isOnPath, ROOT } from './support';

const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => readFileSync(join(ROOT, page), 'utf8');
const blocksOf = (page, language) =>
  [...textOf(page).matchAll(new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``, 'g'))].map(([, block]) => block);
const commandsOf = (page) => blocksOf(page, 'sh').flatMap((block) => block.trim().split('\n'));
const anchorsOf = (page) =>
  [...textOf(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\d -]/gu, '')
      .replaceAll(' ', '-'),
  );

/** Scripts of the repository itself. `npm test` is this run, and the others have tests of their own. */
const isScript = (command) => command.startsWith('npm ');

// The pages show default runs; here they are cut short.
const PRELUDE = `
  npx() {
    shift
    case "$*" in
      mutants*) set -- "$@" unfolds-once --seeds 1 --runs 300 ;;
      test*checker.mjs*) set -- "$@" --runs 600 ;;
      *--time*) set -- "$@" --runs 200 ;;
      test*my-checker*) set -- "$@" --runs 8 ;;
      test*|cases*) set -- "$@" --runs 40 ;;
      growth*) set -- "$@" --timeout 300 ;;
      claims) set -- "$@" theorem-1 theorem-3 --runs 300 --seed ci ;;
      claims*) set -- "$@" --runs 300 --size 5 --seed ci ;;
    esac
    case "$*" in claims*--exec*) set -- "$@" --runs 5 --size 3 ;; esac
    node --no-opt --sparkplug node_modules/.bin/sessioncheck "$@"
  }`;

const project = folderWith({ 'package.json': {} });

beforeAll(() => {
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: process.env.CERTIFICATES_FOR_NPM };
  const npm = (cwd, ...args) => execFileSync('npm', args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
  // The package is built already, and building again would race with the other tests.
  const manifest = JSON.parse(textOf('package.json'));
  const staging = folderWith({ 'package.json': { ...manifest, scripts: {} } });
  execFileSync('cp', ['-r', ...manifest.files.filter((name) => !name.startsWith('!')), staging], {
    cwd: ROOT,
  });
  const tarball = npm(staging, 'pack').trim();
  npm(project, 'install', '--prefer-offline', '--no-audit', '--no-fund', join(staging, tarball));
  writeFileSync(join(project, 'my-checker'), '#!/bin/sh\nexec node_modules/.bin/sessioncheck check "$@"\n', {
    mode: 0o755,
  });
});

/** Several pages give the same slow command for my-checker, and it changes no file. */
const isOnAnEarlierPage = (command, page) =>
  command.includes('./my-checker') &&
  PAGES.slice(0, PAGES.indexOf(page)).some((earlier) =>
    commandsOf(earlier).some((other) => other.replace(/ +#.*/, '') === command),
  );

describe.each(PAGES)('%s', (page) => {
  test('its links lead somewhere', () => {
    const broken = [...textOf(page).matchAll(/\]\((?!http)([^)#]*)#?([^)]*)\)/g)].filter(
      ([, target, anchor]) => {
        const path = target ? join(dirname(page), target) : page;
        return !existsSync(join(ROOT, path)) || (anchor && !anchorsOf(path).includes(anchor));
      },
    );
    expect(broken.map(([link]) => link)).toEqual([]);
  });

  for (const command of commandsOf(page).filter(
    (line) => !isScript(line) && !isOnAnEarlierPage(line, page),
  )) {
    const tool =
      ['python3', 'g++'].find((name) => command.includes(name)) ??
      (command.includes('examples/cpp') && 'g++');
    (!tool || isOnPath(tool) ? test : test.skip)(command, () => {
      const { status, stdout, stderr } = spawnSync('sh', ['-c', `${PRELUDE}\n${command}`], {
        cwd: project,
        encoding: 'utf8',
      });
      const expected = Number(/# exits (\d)/.exec(command)?.[1] ?? 0);
      expect(status === expected ? status : `${status}: ${stdout}${stderr}`).toBe(expected);
    });
  }
});

test('the scripts that the pages name exist', () => {
  const named = PAGES.flatMap((page) =>
    [...textOf(page).matchAll(/npm run ([\w:]+)/g)].map(([, script]) => script),
  );
  expect(Object.keys(JSON.parse(textOf('package.json')).scripts)).toEqual(expect.arrayContaining(named));
});

test('what npm start runs', () => {
  const out = folderWith();
  const { status, stdout } = cli(['demo', '--seed', '1', '--out', out], { node: [] });
  expect(stdout).toMatch(
    /✓ tuned[^]*gets it right once the labels are renamed[^]*theorem-3 +refuted[^]*report\.html/,
  );
  expect([status, stdout.split('\n').length <= 50]).toEqual([0, true]);
  expect(readFileSync(join(out, 'report.html'), 'utf8')).toMatch(/<\/h1>\s*<p><b>[^<]*faulty on purpose/);
});

const runTool = (name, args, cwd) =>
  spawnSync(join(ROOT, 'node_modules/.bin', name), args, { cwd, encoding: 'utf8' });

test('the guide shows the finding that its checker gets, and the line that it fixes', () => {
  const cwd = folderWith({ 'checker.mjs': textOf('examples/guide/checker.mjs') });
  const { stdout } = cli(['test', '--module', 'checker.mjs', '--seed', '1', '--fail-fast'], { cwd });
  expect(stdout).toContain(blocksOf('docs/validating.md', 'text')[0]);
  expect(textOf('examples/guide/checker.mjs')).toContain(
    /^-(.*)/.exec(blocksOf('docs/validating.md', 'diff')[0])[1],
  );
});

describe('in the installed package', () => {
  const names = ['matchers.test.ts', 'arbitraries.test.ts'];
  beforeAll(() => {
    blocksOf('docs/testing.md', 'ts').forEach((block, index) =>
      writeFileSync(join(project, names[index]), block),
    );
    cpSync(join(ROOT, 'examples'), join(project, 'examples'), { recursive: true });
    for (const scope of ['@types', '@jest', 'expect'])
      symlinkSync(join(ROOT, 'node_modules', scope), join(project, 'node_modules', scope));
  });

  test('the library and the matchers have types', () => {
    const misuse = `import { expect as imported } from '@jest/globals';
      import { isSubtype, readType } from 'sessioncheck';
      imported('!a').toBeSubtypeOf(readType('!a'));
      // @ts-expect-error A string is no type.
      isSubtype(readType('!a'), '!a');
      // @ts-expect-error There is no such variance.
      expect('!a').toBeSubtypeOf('!a', 'covariant');
      // @ts-expect-error A session type is no formula.
      imported('!a').toSatisfyFormula(readType('!a'));`;
    writeFileSync(join(project, 'misuse.ts'), misuse);
    const flags = '--noEmit --strict --module nodenext --target es2022 --skipLibCheck --types jest'.split(
      ' ',
    );
    expect(runTool('tsc', [...flags, ...names, 'misuse.ts'], project)).toMatchObject({
      status: 0,
      stdout: '',
    });
  });

  test('the tests that the docs show pass', () => {
    const config = { transform: { '\\.ts$': require.resolve('@swc/jest') }, testTimeout: 100_000 };
    const { status, stderr } = runTool('jest', ['--runInBand', '--config', JSON.stringify(config)], project);
    expect([status, stderr]).toEqual([0, expect.stringContaining('4 passed, 4 total')]);
  });
});

test('the reference is what the doc comments give', () => {
  const out = folderWith();
  expect(runTool('typedoc', ['--out', out, '--logLevel', 'Warn'], ROOT)).toMatchObject({
    status: 0,
    stderr: '',
  });
  const pagesIn = (folder) =>
    readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]);
  expect(pagesIn(join(ROOT, 'docs/library'))).toEqual(pagesIn(out));
});
