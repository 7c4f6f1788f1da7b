// Shows the logger tree, with a level picker for each logger.
import { byId, make, reconcile, redraw } from './dom.mjs';
import { change } from './requests.mjs';

function parentOf(name) {
  const dot = name.lastIndexOf('.');
  return dot > 0 ? name.slice(0, dot) : 'root';
}

// The loggers with the ancestors that only their names imply, each before its descendants.
function treeOf(loggers) {
  const known = new Map(loggers.map((logger) => [logger.name, logger]));
  const children = new Map();
  for (let { name } of loggers) {
    for (; name !== 'root'; name = parentOf(name))
      children.set(parentOf(name), (children.get(parentOf(name)) ?? new Set()).add(name));
  }
  const branch = (name, depth, inherited) => {
    const logger = known.get(name) ?? { name, level: inherited };
    const label = depth < 2 ? name : name.slice(parentOf(name).length + 1);
    const below = [...(children.get(name) ?? [])].sort();
    return [{ ...logger, depth, label }, ...below.flatMap((child) => branch(child, depth + 1, logger.level))];
  };
  return branch('root', 0);
}

function timeLeft(milliseconds) {
  const seconds = Math.max(0, Math.round(milliseconds / 1000));
  if (seconds >= 7200) return Math.round(seconds / 3600) + ' h';
  return seconds >= 120 ? Math.round(seconds / 60) + ' min' : seconds + ' s';
}

function createLoggerRow(name) {
  const picker = make('select', '');
  picker.setAttribute('aria-label', 'Level of ' + name);
  picker.addEventListener('change', () => {
    const path = 'loggers/' + encodeURIComponent(name);
    const level = picker.value;
    const duration = byId('duration').value || undefined;
    if (level) change('PUT', path, { level, duration }, name + ' is now at ' + level + '.');
    else change('DELETE', path, undefined, name + ' follows the configuration again.');
  });
  const level = make('td', '', make('span', ''));
  return make('tr', '', make('td', 'name'), level, make('td', '', picker), make('td', 'muted'));
}

export function showLoggers({ time, levels, total, loggers }, afterChange) {
  const filtered = byId('search').value.trim() !== '';
  const rows = filtered ? loggers.map((each) => ({ ...each, depth: 0, label: each.name })) : treeOf(loggers);
  reconcile(byId('logger-rows'), rows, createLoggerRow, (row, logger) => {
    const [name, { firstChild: badge }, { firstChild: picker }, lapses] = row.cells;
    const own = logger.override ?? logger.configured;
    row.className = logger.override ? 'changed' : '';
    redraw(name, logger.label, () => [logger.label]);
    name.title = logger.name;
    name.style.setProperty('--depth', logger.depth);
    badge.textContent = logger.level;
    badge.className = 'badge ' + logger.level + (own ? '' : ' inherited');
    badge.title = own ? '' : 'Inherited';
    lapses.textContent = logger.expires ? timeLeft(logger.expires - time) : '';
    const unchanged = logger.configured ? 'configured' : 'inherited';
    redraw(picker, [unchanged, levels], () => [
      new Option(unchanged, ''),
      ...levels.map((level) => new Option(level)),
    ]);
    if (afterChange || picker.shown !== logger.override) picker.value = logger.override ?? '';
    picker.shown = logger.override;
  });
  const more =
    total > loggers.length ? loggers.length + ' of ' + total + ' loggers; filter for the others.' : '';
  byId('logger-note').textContent = total === 0 ? 'No logger has that in its name.' : more;
}
