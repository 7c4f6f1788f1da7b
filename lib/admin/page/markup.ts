import { PRESETS, STRATEGIES } from '../../filters/sampling/control';

const options = (names: readonly string[]): string =>
  names.map((name) => `<option>${name}</option>`).join('');

/** The page's body. It holds no data: the script fills it in, always as text. */
export const MARKUP = `
<header>
  <h1>logwright</h1>
  <span id="connection" class="badge" role="status" hidden></span>
  <span class="spacer"></span>
  <button id="reload" hidden aria-label="Reload configuration">Reload<span class="wide"> configuration</span></button>
  <button id="sign-out" hidden>Sign out</button>
</header>
<form id="sign-in" class="card" hidden>
  <label for="token">Admin token</label>
  <input id="token" type="password" autocomplete="off" required>
  <button class="primary">Sign in</button>
  <p id="sign-in-problem" class="bad" role="alert"></p>
</form>
<main hidden>
  <section id="loggers" class="card">
    <div class="heading">
      <h2>Loggers</h2>
      <input id="search" type="search" placeholder="Filter" aria-label="Filter the loggers">
      <label>Keep changes
        <select id="duration">
          <option value="1m">for 1 minute</option>
          <option value="10m" selected>for 10 minutes</option>
          <option value="1h">for 1 hour</option>
          <option value="1d">for 1 day</option>
          <option value="">until restart</option>
        </select>
      </label>
    </div>
    <div class="scroll">
      <table>
        <thead><tr><th>Name</th><th>In force</th><th>Change to</th><th>Ends in</th></tr></thead>
        <tbody id="logger-rows"></tbody>
      </table>
    </div>
    <p id="logger-note" class="muted"></p>
  </section>
  <div class="column">
    <section id="activity" class="card">
      <div class="heading">
        <h2>Last hour <small class="muted">events per minute</small></h2>
        <select id="series" aria-label="What to plot"></select>
      </div>
      <svg id="plot" viewBox="0 0 640 170" role="img" aria-label="Events per minute in the last hour"></svg>
      <p id="legend" class="muted"></p>
    </section>
    <section id="appenders" class="card">
      <div class="heading"><h2>Appenders</h2></div>
      <div class="scroll">
        <table>
          <thead><tr>
            <th>Name</th><th>Health</th><th class="number">Written</th><th class="number">Dropped</th>
            <th class="number">Failed</th><th class="number">Queued</th>
          </tr></thead>
          <tbody id="appender-rows"></tbody>
        </table>
      </div>
    </section>
    <section id="sampling" class="card" hidden>
      <div class="heading"><h2>Sampling</h2></div>
      <div id="filters"></div>
    </section>
  </div>
  <section id="status" class="card">
    <div class="heading">
      <h2>Status log</h2>
      <label><input id="only-trouble" type="checkbox"> Warnings and errors only</label>
    </div>
    <div class="scroll"><table><tbody id="status-rows"></tbody></table></div>
  </section>
</main>
<p id="notice" role="alert" title="Click to dismiss" hidden></p>
<template id="filter-template">
  <div class="filter">
    <label><input name="enabled" type="checkbox"> <strong></strong></label>
    <span class="muted"></span>
    <div class="controls">
      <label>Strategy <select name="strategy">${options(STRATEGIES)}</select></label>
      <label><span>Rate</span> <input name="amount" type="number" min="0" step="any"></label>
      <select name="preset" aria-label="Apply a preset">
        <option value="">Apply a preset</option>${options(PRESETS)}
      </select>
    </div>
  </div>
</template>
`;
