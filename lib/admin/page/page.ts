import { createHash } from 'node:crypto';
import { PRESETS, STRATEGIES } from '../../filters/sampling/control';
import { Document } from '../call';
import { MARKUP, SCRIPT, STYLE } from './assets';

const optionsOf = (names: readonly string[]): string =>
  names.map((name) => `<option>${name}</option>`).join('');

/** The markup that replaces each comment of that name in page.html. */
const PARTS: Readonly<Record<string, string>> = {
  style: `<style>${STYLE}</style>`,
  script: `<script type="module">${SCRIPT}</script>`,
  strategies: optionsOf(STRATEGIES),
  presets: optionsOf(PRESETS),
};

const hashOf = (source: string): string => `'sha256-${createHash('sha256').update(source).digest('base64')}'`;

/**
 * The admin page. Its content security policy allows only its own script and style, and makes the browser
 * refuse to read any string as markup.
 */
export function adminPage(): Document {
  const policy = [
    "default-src 'none'",
    `script-src ${hashOf(SCRIPT)}`,
    `style-src ${hashOf(STYLE)}`,
    "connect-src 'self'",
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
    "require-trusted-types-for 'script'",
  ];
  const html = MARKUP.replace(/<!-- (\w+) -->/g, (comment, name: string) => PARTS[name] ?? comment);
  return new Document('text/html; charset=utf-8', html, {
    'content-security-policy': policy.join('; '),
    'referrer-policy': 'no-referrer',
  });
}
