// Calls the JSON routes, and tells the user how a change went.
import { byId } from './dom.mjs';

const BASE = location.pathname.replace(/\/?$/, '/');
export const TOKEN_KEY = 'logwright-token:' + BASE;
// Fires "change" after each request for a change, whether or not the server accepted it.
export const changes = new EventTarget();
let noticeTimer;

export async function ask(method, path, body) {
  const token = sessionStorage.getItem(TOKEN_KEY);
  const response = await fetch(location.origin + BASE + path, {
    method,
    headers: { 'content-type': 'application/json', ...(token && { authorization: 'Bearer ' + token }) },
    body: body && JSON.stringify(body),
    signal: AbortSignal.timeout(30000),
  });
  const answer = await response.json().catch(() => undefined);
  if (response.ok && answer) return answer;
  const problems = (answer?.problems ?? []).map(
    ({ file, line, column, severity, message }) =>
      [file, line, column].join(':') + ' ' + severity + ': ' + message,
  );
  const reason = answer?.error ?? 'the server answered ' + response.status + ', and not with JSON';
  throw Object.assign(new Error([reason, ...problems].join('\n')), { status: response.status });
}

function notify(text, tone) {
  clearTimeout(noticeTimer);
  Object.assign(byId('notice'), { textContent: text, className: tone, hidden: false });
  if (tone === 'good') noticeTimer = setTimeout(() => (byId('notice').hidden = true), 4000);
}

export async function change(method, path, body, done) {
  try {
    await ask(method, path, body);
    notify(done, 'good');
  } catch (error) {
    notify(error.message, 'bad');
  }
  changes.dispatchEvent(new Event('change'));
}
