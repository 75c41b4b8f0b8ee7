import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { cli, folderWith, isOnPath, ROOT } from './support';

const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => readFileSync(join(ROOT, page), 'utf8');
const commandsOf = (page) =>
  [...textOf(page).matchAll(/```sh\n([^]*?)```/g)].flatMap(([, block]) => block.trim().split('\n'));

/** Scripts of the repository itself. `npm test` is this run, and the others have tests of their own. */
const isScript = (command) => command.startsWith('npm ');

// The pages show default runs; here they are cut short.
const PRELUDE = `
  npx() {
    shift
    case "$*" in
      mutants*) set -- "$@" unfolds-once --seeds 1 ;;
      *shadowed-goes-outside*) set -- "$@" --runs 600 ;;
      *--time*) set -- "$@" --runs 200 ;;
      test*|cases*) set -- "$@" --runs 40 ;;
      claims*) set -- "$@" --runs 300 ;;
    esac
    case "$*" in claims*--exec*) set -- "$@" --runs 5 --size 3 ;; esac
    node_modules/.bin/sessioncheck "$@"
  }`;

const project = folderWith({ 'package.json': {} });

beforeAll(() => {
  const npm = (cwd, ...args) => execFileSync('npm', args, { cwd, encoding: 'utf8', stdio: 'pipe' });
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

describe.each(PAGES)('%s', (page) => {
  test('its links lead somewhere', () => {
    const targets = [...textOf(page).matchAll(/\]\((?!http|#)([^)#]+)/g)].map(([, target]) => target);
    expect(targets.filter((target) => !existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
  });

  for (const command of commandsOf(page).filter((line) => !isScript(line))) {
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
  const { status, stdout } = cli(['demo', '--seed', '1', '--out', out]);
  expect(stdout).toMatch(
    /0 findings[^]*passes once the labels are renamed[^]*theorem-3 +refuted[^]*report\.html/,
  );
  expect([status, existsSync(join(out, 'report.html'))]).toEqual([0, true]);
});

test('the installed library has types', () => {
  const use =
    "import { isSubtype, readType, type SessionType } from 'sessioncheck';\nconst type: SessionType = readType('!a');\n";
  writeFileSync(
    join(project, 'use.ts'),
    `${use}// @ts-expect-error A string is no type.\nisSubtype(type, '!a');\n`,
  );
  const flags = [
    '--noEmit',
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2022',
    '--skipLibCheck',
    'use.ts',
  ];
  expect(
    spawnSync(join(ROOT, 'node_modules/.bin/tsc'), flags, { cwd: project, encoding: 'utf8' }),
  ).toMatchObject({ status: 0, stdout: '' });
});
