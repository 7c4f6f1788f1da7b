// The entry of the page's script. It signs in and refreshes every part of the page.
import { showActivity } from './activity.mjs';
import { byId } from './dom.mjs';
import { showLoggers } from './loggers.mjs';
import { ask, change, changes, TOKEN_KEY } from './requests.mjs';
import { showSampling } from './sampling.mjs';

const REFRESH_INTERVAL = 2000;
let latestRefresh = 0;
// After a change even the control that has the focus must show what the server says.
let changePending = false;
let refreshTimer;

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
    // The first request goes alone, so that a wrong token is one refusal in the host's logs and not four.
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
byId('reload').addEventListener('click', () =>
  change('POST', 'reload', {}, 'The configuration was reloaded.'),
);
byId('notice').addEventListener('click', () => (byId('notice').hidden = true));
byId('search').addEventListener('input', () => refresh());
for (const id of ['series', 'only-trouble']) byId(id).addEventListener('change', () => refresh());
changes.addEventListener('change', () => {
  changePending = true;
  refresh();
});
document.addEventListener('visibilitychange', () => document.hidden || refresh());
refresh();
