// Draws docs/console.png from what shop.mjs really prints. It needs Chromium on the PATH, or in CHROMIUM.
//
//   node docs/examples/console/picture.mjs
//   node docs/examples/console/picture.mjs compare.png    # beside pino-pretty, on dark and light backgrounds
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { prettyFactory } from 'pino-pretty';

// The default colours of Visual Studio Code's terminal: red, green, yellow, blue, magenta, cyan, white, grey.
const THEMES = {
  dark: {
    back: '#1e1e1e',
    text: '#cccccc',
    colours: ['#f14c4c', '#0dbc79', '#e5e510', '#3b8eea', '#d670d6', '#11a8cd', '#e5e5e5', '#666666'],
  },
  light: {
    back: '#ffffff',
    text: '#333333',
    colours: ['#cd3131', '#107c10', '#949800', '#0451a5', '#bc05bc', '#0598bc', '#555555', '#666666'],
  },
};

/** What the shop prints in one of the formats. */
function outputOf(format) {
  const env = { ...process.env, LOGWRIGHT_FORMAT: format, LOG_LEVEL: 'debug', FORCE_COLOR: '1' };
  return execFileSync(process.execPath, ['shop.mjs'], { cwd: import.meta.dirname, env, encoding: 'utf8' });
}

/** A terminal's window, as HTML. */
function windowOf(output, { back, text, colours }) {
  let [colour, weight] = [text, ''];
  const spans = output.split(/\x1b\[(\d+)m/).map((part, index) => {
    if (index % 2 === 0) {
      const escaped = part.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
      return `<span style="color: ${colour}; ${weight}">${escaped}</span>`;
    }
    const code = Number(part);
    if (code > 30) colour = colours[code === 90 ? 7 : code - 31] ?? text;
    else weight = { 1: 'font-weight: bold', 2: 'opacity: 0.6' }[code] ?? '';
    return '';
  });
  return `<pre style="background: ${back}">${spans.join('')}</pre>`;
}

const [comparison] = process.argv.slice(2);
const outputs = [outputOf('pretty')];
if (comparison)
  outputs.push(
    outputOf('pino')
      .trim()
      .split('\n')
      .map(prettyFactory({ colorize: true }))
      .join(''),
  );
const themes = comparison ? [THEMES.dark, THEMES.light] : [THEMES.dark];
const windows = themes.flatMap((theme) => outputs.map((output) => windowOf(output, theme)));

const executablePath =
  process.env.CHROMIUM ?? execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim();
const browser = await chromium.launch({ executablePath, args: ['--disable-lcd-text'] });
try {
  const page = await browser.newPage({ viewport: { width: 2400, height: 600 } });
  await page.setContent(`<style>
    main { display: inline-grid; grid-template-columns: repeat(${outputs.length}, auto); gap: 8px }
    pre { margin: 0; padding: 16px 20px; max-width: 120ch; border-radius: 8px; white-space: pre-wrap;
          word-break: break-all; font: 14px/1.4 'DejaVu Sans Mono', Menlo, Consolas, monospace }
  </style><main>${windows.join('')}</main>`);
  const path = comparison ?? join(import.meta.dirname, '..', '..', 'console.png');
  await page.locator('main').screenshot({ path, omitBackground: true });
} finally {
  await browser.close();
}
