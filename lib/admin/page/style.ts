/** The page's style sheet, light or dark as the system is. */
export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #f4f5f7; --card: #fff; --text: #1d2330; --muted: #626b7c; --line: #e1e4ea;
  --accent: #2f62d9; --good: #17753f; --warn: #9a5b00; --bad: #c22f2f;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #12151b; --card: #1b2029; --text: #e4e8ef; --muted: #98a2b3; --line: #2e3542;
    --accent: #7da2f8; --good: #5fcb8b; --warn: #e5ac4f; --bad: #f58585;
  }
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body { margin: 0; background: var(--page); color: var(--text); font: 14px/1.45 system-ui, sans-serif; }
header, .heading, .controls { display: flex; flex-wrap: wrap; align-items: center; gap: 8px 12px; }
header { padding: 10px 20px; min-height: 52px; background: var(--card); border-bottom: 1px solid var(--line); }
h1 { margin: 0; font-size: 18px; }
h2 { margin: 0 auto 0 0; font-size: 15px; }
p { margin: 8px 0 0; }
p:empty { display: none; }
.spacer { flex: 1; }
main { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 16px; }
main { max-width: 1500px; margin: auto; padding: 16px 20px; }
@media (max-width: 1000px) { main { grid-template-columns: minmax(0, 1fr); padding: 12px; } }
.column { display: flex; flex-direction: column; gap: 16px; }
.card { padding: 14px 16px; background: var(--card); border: 1px solid var(--line); border-radius: 10px; }
.heading { margin-bottom: 10px; }
.scroll { overflow: auto; max-height: 640px; }
#status { grid-column: 1 / -1; }
#status .scroll { max-height: 340px; }
#sign-in { display: grid; gap: 10px; max-width: 360px; margin: 12vh auto; }
#search { width: 130px; }
.stale { opacity: 0.55; }
small { margin-left: 4px; font-size: 12px; font-weight: 400; }

button, select, input {
  font: inherit; color: inherit; background: var(--card);
  padding: 4px 8px; border: 1px solid var(--line); border-radius: 6px; max-width: 100%;
}
button { cursor: pointer; padding: 4px 12px; }
button:hover, select:hover { border-color: var(--muted); }
button.primary { background: var(--accent); border-color: var(--accent); color: var(--card); }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 1px; }
input[type="number"] { width: 84px; }

table { width: 100%; border-collapse: collapse; }
th { position: sticky; top: 0; background: var(--card); color: var(--muted); font-size: 12px; text-align: left; }
th, td { padding: 5px 8px; white-space: nowrap; }
td { border-top: 1px solid var(--line); font-variant-numeric: tabular-nums; }
td select { padding: 2px 6px; width: 8.5em; max-width: none; }
.number { text-align: right; }
.name, .message { font: 13px/1.5 ui-monospace, monospace; }
.name { padding-left: calc(8px + var(--depth, 0) * 18px); width: 50%; }
.message { width: 100%; min-width: 260px; white-space: pre-wrap; overflow-wrap: anywhere; }
#status td { vertical-align: baseline; }
.changed td { background: color-mix(in srgb, var(--accent) 9%, transparent); }
.filter + .filter { margin-top: 12px; padding-top: 12px; border-top: 1px solid var(--line); }
.filter > .muted { margin-left: 8px; }
.controls { margin-top: 8px; }

.muted, .OFF { color: var(--muted); }
.good, .ok, .INFO { color: var(--good); }
.warn, .losing, .WARN { color: var(--warn); }
.bad, .broken, .ERROR, .FATAL { color: var(--bad); }
.accent, .DEBUG, .TRACE, .ALL { color: var(--accent); }
.badge { padding: 2px 8px; border-radius: 10px; font-size: 12px; font-weight: 600; }
.badge { background: color-mix(in srgb, currentColor 12%, transparent); }
.badge.inherited { background: none; font-weight: 400; }

#plot { display: block; width: 100%; }
#plot rect { fill: currentColor; }
#plot line { stroke: var(--line); }
#plot text { fill: var(--muted); font-size: 11px; }
#legend span { display: inline-block; margin-right: 16px; }
#legend span::before {
  content: ""; display: inline-block; width: 9px; height: 9px; margin-right: 6px;
  border-radius: 2px; background: currentColor;
}
#notice {
  position: fixed; bottom: 20px; left: 50%; translate: -50%; max-width: min(90vw, 900px); max-height: 50vh;
  padding: 10px 16px; overflow: auto; white-space: pre-wrap; cursor: pointer;
  background: var(--card); border: 1px solid; border-radius: 8px; box-shadow: 0 4px 20px #0003;
}

@media (max-width: 600px) {
  .wide { display: none; }
  header { padding: 10px 12px; }
  .card { padding: 12px 8px; }
  th, td { padding: 5px 3px; font-size: 12px; }
  .badge { padding: 2px 6px; }
  .name { padding-left: calc(3px + var(--depth, 0) * 10px); font-size: 12px; }
  #plot text { font-size: 18px; }
  #status tr { display: flex; flex-wrap: wrap; align-items: baseline; border-top: 1px solid var(--line); }
  #status td { border: 0; }
  .message { min-width: 0; padding-top: 0; font-size: 12px; }
}
`;
