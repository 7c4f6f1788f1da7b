import { createHash } from 'node:crypto';
import { Document } from '../call';
import { MARKUP } from './markup';
import { ACTIVITY_SCRIPT } from './script-activity';
import { LOGGERS_SCRIPT } from './script-loggers';
import { SAMPLING_SCRIPT } from './script-sampling';
import { SESSION_SCRIPT } from './script-session';
import { STYLE } from './style';

// The page is made of texts in modules, and not of files, so that it is there in a bundle.
const SCRIPT = [LOGGERS_SCRIPT, ACTIVITY_SCRIPT, SAMPLING_SCRIPT, SESSION_SCRIPT].join('');

const hashOf = (source: string): string => `'sha256-${createHash('sha256').update(source).digest('base64')}'`;

/** The page. Its policy allows its own script and style and nothing else, and makes the browser refuse text as markup. */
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
  const html = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>logwright</title>
<link rel="icon" href="data:,">
<style>${STYLE}</style>
</head>
<body>${MARKUP}<script type="module">${SCRIPT}</script></body>
</html>
`;
  return new Document('text/html; charset=utf-8', html, {
    'content-security-policy': policy.join('; '),
    'referrer-policy': 'no-referrer',
  });
}
