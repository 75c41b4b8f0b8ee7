import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { pathToClash } from '../../relations/operations/verdicts';
import { automatonDrawer } from '../../reports/html/automata';
import { Html, markup } from '../../reports/html/markup';
import { STYLE } from '../../reports/html/style';
import { cli, folderWith, isOnPath, question } from '../support';

const NAME = '<script>alert(1)</script> ``` & "x" ]]>';
const LABEL = '</text><img src=x> \\N &lt; "';
const out = folderWith();
const read = (name) => readFileSync(join(out, name), 'utf8');

beforeAll(() => {
  const [left, right] = ['?b', 'end'].map((rest) => `!${JSON.stringify(LABEL)}.${rest}`);
  const cases = [{ id: 'mine', relation: 'subtype', left, right, expected: false }];
  const cwd = folderWith({ 'cases.json': { version: 1, cases } });
  cli(
    [
      'test',
      '--builtin',
      'receive-below-end',
      '--name',
      NAME,
      '--corpus',
      'cases.json',
      '--id',
      'mine',
      '--runs',
      '9',
      '--shrink-seconds',
      '0',
      '--out',
      out,
    ],
    { cwd },
  );
  cli(['claims', 'theorem-3', 'theorem-3-repaired', '--runs', '50', '--out', join(out, 'claims')]);
});

test('the bug report has the pair, the reason and the command, all as text', () => {
  const report = read(readdirSync(out).find((name) => name.endsWith('.md')));
  expect(report).toContain(`# \`\`\`\` ${NAME} \`\`\`\` (subtype check) wrongly answers yes on \`!`);
  expect(report).toMatch(/## Input[^]*## Expected[^]*## Actual[^]*## To reproduce[^]*\[S-end\]/);
});

test('output that is not to a terminal has no colour and no progress', () =>
  expect(cli(['test', '--builtin', 'unfolds-once', '--fail-fast'], { env: { CI: '1' } })).toMatchObject({
    stderr: '',
    stdout: expect.not.stringContaining('\x1b'),
  }));

(isOnPath('chromium') || process.env.CI ? describe : describe.skip)('in Chromium', () => {
  let browser;
  beforeAll(async () => {
    const executablePath = execFileSync('sh', ['-c', 'command -v chromium'], { encoding: 'utf8' }).trim();
    browser = await chromium.launch({ executablePath, args: ['--disable-background-networking'] });
  });
  afterAll(() => browser.close());

  test.each([
    ['report.html', 1280],
    ['report.html', 360],
    ['claims/report.html', 360],
  ])(
    '%s at %d pixels stands alone, fits, and draws two automata with a marked clash',
    async (file, width) => {
      const page = await browser.newPage({ viewport: { width, height: 800 } });
      const requests = [];
      page.on('request', (request) => requests.push(request.url()));
      await page.goto(pathToFileURL(join(out, file)).href);
      expect(requests).toHaveLength(1);
      expect(await page.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(width);
      expect(await page.locator('script, img').count()).toBe(0);
      expect(await page.locator('article svg').count()).toBe(2);
      expect(await page.locator('article svg [fill="#ffdcdc"]').count()).toBe(2);
    },
  );

  test.each([
    ['tall', 'labels-in-32-bits', '!a', Array.from({ length: 32 }, (_, index) => `!b${index}`).join(' + ')],
    ['long', 'receive-below-end', `${'!a.'.repeat(14)}?b`, `${'!a.'.repeat(14)}end`],
  ])(
    'the page leads with the outcome and the findings, and shows a %s automaton whole',
    async (_, name, left, right) => {
      const cases = [{ id: 'mine', relation: 'subtype', left, right, expected: false }];
      const cwd = folderWith({ 'cases.json': { version: 1, cases } });
      cli(
        [
          'test',
          '--builtin',
          name,
          '--corpus',
          'cases.json',
          '--id',
          'mine',
          '--shrink-seconds',
          '0',
          '--out',
          '.',
        ],
        { cwd },
      );
      const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
      await page.goto(pathToFileURL(join(cwd, 'report.html')).href);
      expect((await page.locator('.word, h2').allTextContents()).slice(0, 3)).toEqual([
        `✗ failed: ${name}`,
        'Findings',
        'What was not decided',
      ]);
      const hidden =
        '[...document.querySelectorAll("figure .scroll")].map((box) => box.scrollHeight - box.clientHeight + box.scrollWidth - box.clientWidth)';
      expect(await page.evaluate(hidden)).toEqual([0, 0]);
    },
  );

  test.each([
    ['several loops on one state', 'rec x. { !a.x + !b.x + !c.x }'],
    ['loops with long labels, one on the path', 'rec x. { !getallusers.x + !b.x + !delete.x + !e.?f.x }'],
    ['a long label on a loop', `rec x. !${'W'.repeat(30)}.x`],
    ['a very long label', `!${'Message'.repeat(50)}.?a`],
  ])('no line or border crosses a label in %s', async (_, left) => {
    const asked = question(left, 'rec x. { !getallusers + !b.!c + !delete + !e.?f }');
    const drawn = (await automatonDrawer())([['left', asked.left]], {
      question: asked,
      path: pathToClash(asked),
    });
    const page = await browser.newPage();
    await page.setContent(markup`<style>${new Html(STYLE)}</style>${drawn}`.text);
    const crossed = await page.evaluate(`(() => {
      const view = document.querySelector('svg').getBoundingClientRect();
      const points = [...document.querySelectorAll('.edge path')].flatMap((path) =>
        Array.from({ length: 200 }, (_, step) =>
          path.getPointAtLength((path.getTotalLength() * step) / 200).matrixTransform(path.getScreenCTM())));
      return [...document.querySelectorAll('svg text')].filter((text) => {
        const { left, right, top, bottom } = text.getBoundingClientRect();
        const isInside = ({ x, y }) => x > left + 1 && x < right - 1 && y > top + 4 && y < bottom - 4;
        return left < view.left || right > view.right || points.some(isInside);
      }).map((text) => text.textContent);
    })()`);
    expect(await page.locator('svg text').count()).toBeGreaterThan(1);
    expect(crossed).toEqual([]);
  });

  test('names and labels stay text', async () => {
    const page = await browser.newPage();
    await page.goto(pathToFileURL(join(out, 'report.html')).href);
    expect(await page.locator('.matrix th').first().textContent()).toBe(NAME);
    expect(await page.locator('svg text[fill="#c62828"]').allTextContents()).toContain(
      `!${JSON.stringify(LABEL)}`,
    );
  });

  test('the JUnit file is XML, in which the relation, its finding and the case fail', async () => {
    const page = await browser.newPage();
    const script = `(() => { const xml = new DOMParser().parseFromString(${JSON.stringify(read('junit.xml'))}, 'text/xml');
      return [xml.querySelector('testsuite')?.getAttribute('name'), xml.querySelectorAll('failure').length, xml.querySelectorAll('parsererror').length]; })()`;
    expect(await page.evaluate(script)).toEqual([NAME, 3, 0]);
  });
});
