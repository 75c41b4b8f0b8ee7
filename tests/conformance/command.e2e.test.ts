import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { wordsOf } from '../../conformance/connect/command-line';
import { cli, folderWith, ROOT } from '../support';

describe('a command is split as the shell does', () => {
  const folder = folderWith({ 'a.hs': '', 'b.hs': '' });
  const printed = (text, env) => {
    const script = 'require("fs").writeFileSync(process.env.SEEN, JSON.stringify(process.argv.slice(2)))';
    const SEEN = join(folderWith(), 'seen');
    const tool = join(folderWith({ 'tool.js': script }), 'tool.js');
    cli(['replay', '--exec', `node "${tool}" ${text} {left} {right}`, 'end', 'end'], {
      cwd: folder,
      env: { ...process.env, ...env, SEEN },
    });
    return JSON.parse(readFileSync(SEEN, 'utf8')).slice(0, -2);
  };

  test.each([
    ['~/x', { HOME: '/home/me' }, ['/home/me/x']],
    ['*.hs', {}, ['a.hs', 'b.hs']],
    ['$OPTS "$OPTS"', { OPTS: '-a -b' }, ['-a', '-b', '-a -b']],
    ['${UNSET_HERE:-y}', {}, ['y']],
    ["a#b '$c' \\;", {}, ['a#b', '$c', ';']],
  ])('%s', (text, env, words) => expect(printed(text, env)).toEqual(words));

  test('an assignment comes first, and a list of commands is not split', () => {
    expect(wordsOf('A="b c" tool x', folder)).toEqual(['env', 'A=b c', 'tool', 'x']);
    for (const text of ['a | b', 'a > b', 'a; b', 'a && b']) expect(wordsOf(text, folder)).toBeUndefined();
    expect(() => wordsOf('tool "open', folder)).toThrow(/the shell cannot read the command/);
  });
});

describe('a right checker passes', () => {
  const DECIDE = `
    const fs = require('fs'), { tunedVerdict } = require(${JSON.stringify(`${ROOT}/dist/checkers/tuned`)});
    const [left, right] = process.argv.slice(-2).map(JSON.parse);
    const result = tunedVerdict({ judgement: 'subtype', variance: 'gay-hole', left, right });`;
  const THROUGH_SCRATCH = `${DECIDE}
    fs.writeFileSync(process.argv[2], String(result));
    setTimeout(() => process.exit(fs.readFileSync(process.argv[2], 'utf8') === 'true' ? 0 : 1), 40);`;
  const run = (cwd, command) =>
    cli(
      [
        'test',
        '--exec',
        `${command} {left} {right}`,
        '--syntax',
        'json',
        '--seed',
        '1',
        '--runs',
        '24',
        '--max-size',
        '100',
        '--jobs',
        '3',
      ],
      { cwd },
    );

  test.each(['scratch.txt', '../scratch.txt', 'tmp/scratch.txt'])(
    'with the scratch file %s, which stays as it was',
    (path) => {
      const cwd = join(folderWith({ 'tool/tool.js': THROUGH_SCRATCH, [join('tool', path)]: 'mine' }), 'tool');
      expect(run(cwd, `node tool.js ${path}`).status).toBe(0);
      expect(readFileSync(join(cwd, path), 'utf8')).toBe('mine');
    },
  );

  test.each([
    ['at an absolute path', (cwd) => `node tool.js "${cwd}/tmp/scratch"`],
    ['in a subfolder that its command does not name', () => 'sh wrapper.sh'],
  ])('with a scratch file %s, one job at a time', (_, command) => {
    const cwd = folderWith({
      'tool.js': THROUGH_SCRATCH,
      'wrapper.sh': 'exec node tool.js tmp/scratch "$@"',
      'tmp/scratch': '',
    });
    expect(run(cwd, command(cwd))).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('one job at a time'),
    });
  });

  test('among thousands of files, which it reads here and through ../', () => {
    const many = Object.fromEntries(Array.from({ length: 1500 }, (_, index) => [`tool/${index}.txt`, '']));
    const tool = `${DECIDE}
      const isWhole = fs.readdirSync('.').length > 1500 && fs.readFileSync('../data/rules', 'utf8') === 'here';
      process.exit(isWhole ? Number(!result) : 2);`;
    const cwd = join(folderWith({ ...many, 'tool/tool.js': tool, 'data/rules': 'here' }), 'tool');
    expect(run(cwd, 'node tool.js').status).toBe(0);
  });

  test.each([
    [
      'checker.ts',
      "import { same } from '@lib/same';\nexport default { same, subtype(l, r) { return this.same(l, r); } };",
    ],
    [
      'checker.cjs',
      'module.exports = { same: (l, r) => l.kind === r.kind, subtype(l, r) { return this.same(l, r); } };',
    ],
  ])('as the module %s, with its tsconfig paths and its this', (name, text) => {
    const cwd = folderWith({
      [name]: text,
      'src/same.ts': 'export const same = (l: any, r: any) => l.kind === r.kind;',
      'tsconfig.json': { compilerOptions: { baseUrl: '.', paths: { '@lib/*': ['src/*'] } } },
    });
    expect(
      cli(['replay', '--module', name, '!a', '!a', '!a', 'end', '--json'], { cwd }).json.answers,
    ).toMatchObject([{ status: 'passed' }, { status: 'passed' }]);
  });
});
