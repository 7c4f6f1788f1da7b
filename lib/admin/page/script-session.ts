/** The part of the page's script that signs in, talks to the routes and keeps the rest up to date. It runs last. */
export const SESSION_SCRIPT = String.raw`
const BASE = location.pathname.replace(/\/?$/, '/');
const TOKEN_KEY = 'logwright-token:' + BASE;
const REFRESH_INTERVAL = 2000;
let latestRefresh = 0;
// After a change even the control that has the focus must show what the server says.
let changePending = false;
let refreshTimer;
let noticeTimer;

function byId(id) {
  return document.getElementById(id);
}

// Children that are strings become text nodes, so nothing from the server is ever read as markup.
function make(tag, className, ...children) {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

// Leaving unchanged content alone keeps a selection, or an open picker, through a refresh.
function redraw(element, data, build) {
  const key = JSON.stringify(data);
  if (element.drawn !== key) element.replaceChildren(...build());
  element.drawn = key;
}

// Keeps one child for each item, in order, and never moves one that is in its place.
function reconcile(parent, items, create, update) {
  const names = new Set(items.map((item) => item.name));
  for (const child of [...parent.children]) if (!names.has(child.dataset.name)) child.remove();
  let next = parent.firstElementChild;
  for (const item of items) {
    const child = next?.dataset.name === item.name ? next : parent.insertBefore(create(item.name), next);
    child.dataset.name = item.name;
    update(child, item);
    next = child.nextElementSibling;
  }
  for (let stale; (stale = next); stale.remove()) next = next.nextElementSibling;
}

async function ask(method, path, body) {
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
    ({ file, line, column, severity, message }) => [file, line, column].join(':') + ' ' + severity + ': ' + message,
  );
  const reason = answer?.error ?? 'the server answered ' + response.status + ', and not with JSON';
  throw Object.assign(new Error([reason, ...problems].join('\n')), { status: response.status });
}

function notify(text, tone) {
  clearTimeout(noticeTimer);
  Object.assign(byId('notice'), { textContent: text, className: tone, hidden: false });
  if (tone === 'good') noticeTimer = setTimeout(() => (byId('notice').hidden = true), 4000);
}

async function change(method, path, body, done) {
  try {
    await ask(method, path, body);
    notify(done, 'good');
  } catch (error) {
    notify(error.message, 'bad');
  }
  changePending = true;
  await refresh();
}

function showSignedIn(signedIn) {
  byId('sign-in').hidden = signedIn;
  document.querySelector('main').hidden = byId('reload').hidden = byId('connection').hidden = !signedIn;
  byId('sign-out').hidden = !signedIn || !sessionStorage.getItem(TOKEN_KEY);
}

function showConnection(text, tone) {
  Object.assign(byId('connection'), { textContent: text, className: 'badge ' + tone, hidden: false });
  document.querySelector('main').classList.toggle('stale', tone !== 'good');
}

function askForToken(problem) {
  sessionStorage.removeItem(TOKEN_KEY);
  showSignedIn(false);
  byId('sign-in-problem').textContent = problem;
  byId('token').focus();
}

async function refresh() {
  const turn = ++latestRefresh;
  clearTimeout(refreshTimer);
  try {
    const search = encodeURIComponent(byId('search').value.trim());
    // Alone at first, so that a wrong token is one refusal in the host's logs and not four.
    const loggers = await ask('GET', 'loggers?q=' + search);
    const [{ appenders }, { filters }, { entries }] = await Promise.all(
      ['appenders', 'sampling', 'status'].map((path) => ask('GET', path)),
    );
    if (turn !== latestRefresh) return;
    showSignedIn(true);
    showConnection('live', 'good');
    showLoggers(loggers, changePending);
    showActivity(appenders, filters, entries);
    showSampling(filters, changePending);
    changePending = false;
  } catch (error) {
    if (turn !== latestRefresh) return;
    if (error.status === 401)
      return askForToken(sessionStorage.getItem(TOKEN_KEY) ? 'That token was not accepted.' : '');
    showConnection(error.status ? error.message : 'not connected; trying again', 'bad');
  }
  if (!document.hidden) refreshTimer = setTimeout(refresh, REFRESH_INTERVAL);
}

byId('sign-in').addEventListener('submit', (event) => {
  event.preventDefault();
  const token = byId('token').value.trim();
  byId('token').value = '';
  if (/[^!-~]/.test(token)) return askForToken('A token is ASCII, without spaces.');
  sessionStorage.setItem(TOKEN_KEY, token);
  refresh();
});
byId('sign-out').addEventListener('click', () => {
  sessionStorage.removeItem(TOKEN_KEY);
  location.reload();
});
byId('reload').addEventListener('click', () => change('POST', 'reload', {}, 'The configuration was reloaded.'));
byId('notice').addEventListener('click', () => (byId('notice').hidden = true));
byId('search').addEventListener('input', () => refresh());
for (const id of ['series', 'only-trouble']) byId(id).addEventListener('change', () => refresh());
document.addEventListener('visibilitychange', () => document.hidden || refresh());
refresh();
`;
