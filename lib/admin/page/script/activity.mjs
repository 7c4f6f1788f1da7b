// Shows the plot of the last hour, the appenders and the status log.
import { byId, make, redraw } from './dom.mjs';

const PLOT = { left: 52, right: 636, top: 12, bottom: 146 };
const APPENDER_PARTS = { written: 'accent', dropped: 'warn', failed: 'bad' };
const SAMPLING_PARTS = { kept: 'accent', dropped: 'muted' };

function shape(tag, attributes, ...children) {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

function clockTime(time, timeStyle) {
  return new Date(time).toLocaleTimeString([], { timeStyle, hourCycle: 'h23' });
}

// A round number at or above the highest bar, whose half is round too.
function ceilingOf(highest) {
  const power = 10 ** Math.floor(Math.log10(Math.max(highest, 1)));
  return [2, 4, 6, 8, 10].map((step) => step * power).find((ceiling) => ceiling >= highest);
}

function plotShapes({ history, parts }) {
  const keys = Object.keys(parts);
  const totals = history.map((minute) => keys.reduce((sum, key) => sum + minute[key], 0));
  const ceiling = ceilingOf(Math.max(...totals));
  const heightOf = (count) => (count / ceiling) * (PLOT.bottom - PLOT.top);
  const step = (PLOT.right - PLOT.left) / history.length;
  const grid = [0, ceiling / 2, ceiling].flatMap((count) => {
    const y = PLOT.bottom - heightOf(count);
    const label = count.toLocaleString([], { notation: 'compact' });
    return [
      shape('line', { x1: PLOT.left, x2: PLOT.right, y1: y, y2: y }),
      shape('text', { x: PLOT.left - 6, y, dy: '0.35em', 'text-anchor': 'end' }, label),
    ];
  });
  const bars = history.map((minute, index) => {
    const x = PLOT.left + index * step;
    const time = clockTime(minute.time, 'short');
    const counts = keys.map((key) => minute[key].toLocaleString() + ' ' + key);
    const bar = shape('g', {}, shape('title', {}, time + ': ' + counts.join(', ')));
    let y = PLOT.bottom;
    for (const key of keys.filter((each) => minute[each] > 0)) {
      // One lost event among a million must still show.
      const height = Math.max(heightOf(minute[key]), 1.5);
      y -= height;
      bar.append(shape('rect', { class: parts[key], x: x + 1, y, width: step - 2, height }));
    }
    const labelled = new Date(minute.time).getMinutes() % 10 === 0 && index < history.length - 2;
    if (labelled) bar.append(shape('text', { x: x + step / 2, y: 166, 'text-anchor': 'middle' }, time));
    return bar;
  });
  return [...grid, ...bars];
}

function showPlot(appenders, filters) {
  const all = [
    ...appenders.map(({ name, history }) => ({ name: 'Appender ' + name, history, parts: APPENDER_PARTS })),
    ...filters.map(({ name, history }) => ({ name: 'Filter ' + name, history, parts: SAMPLING_PARTS })),
  ];
  const picker = byId('series');
  const series = all.find(({ name }) => name === picker.value) ?? all[0];
  const names = all.map(({ name }) => name);
  redraw(picker, names, () => names.map((name) => new Option(name, name, false, name === series.name)));
  redraw(byId('plot'), series, () => (series ? plotShapes(series) : []));
  const legend = Object.entries(series?.parts ?? {}).map(([key, tone]) => {
    const total = series.history.reduce((sum, minute) => sum + minute[key], 0);
    return make('span', tone, total.toLocaleString() + ' ' + key);
  });
  byId('legend').replaceChildren(...legend);
}

function appenderRow({ name, type, health, written, dropped, failed, queued }) {
  const count = (value, tone) => make('td', 'number ' + (value > 0 ? tone : 'muted'), value.toLocaleString());
  return make(
    'tr',
    '',
    make('td', '', name + ' ', make('small', 'muted wide', type ?? '')),
    make('td', '', make('span', 'badge ' + health, health)),
    count(written, ''),
    count(dropped, 'warn'),
    count(failed, 'bad'),
    count(queued, ''),
  );
}

function statusRow({ time, level, source, message }) {
  const when = make('td', 'muted', clockTime(time, 'medium'));
  when.title = new Date(time).toISOString();
  const badge = make('td', '', make('span', 'badge ' + level, level));
  return make('tr', '', when, badge, make('td', '', source), make('td', 'message', message));
}

export function showActivity(appenders, filters, entries) {
  showPlot(appenders, filters);
  redraw(byId('appender-rows'), appenders, () => appenders.map(appenderRow));
  const wanted = ({ level }) => !byId('only-trouble').checked || level === 'WARN' || level === 'ERROR';
  const shown = entries.filter(wanted).reverse();
  redraw(byId('status-rows'), shown, () =>
    shown.length > 0 ? shown.map(statusRow) : [make('tr', '', make('td', 'muted', 'Nothing to report.'))],
  );
}
