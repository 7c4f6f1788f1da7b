// Shows the sampling filters, with controls for their main settings.
import { byId, reconcile } from './dom.mjs';
import { change } from './requests.mjs';

// The page offers one setting for each sampling strategy. These are their names and labels.
function mainSetting(strategy) {
  if (strategy === 'nth') return ['interval', 'One in'];
  return strategy === 'adaptive' ? ['target', 'Per second'] : ['rate', 'Rate'];
}

function controlsOf(panel) {
  return Object.fromEntries([...panel.querySelectorAll('[name]')].map((control) => [control.name, control]));
}

function createFilterPanel(name) {
  const panel = byId('filter-template').content.firstElementChild.cloneNode(true);
  const { enabled, strategy, amount, preset } = controlsOf(panel);
  const post = (action, body) =>
    change('POST', 'sampling/' + action + '?name=' + encodeURIComponent(name), body, name + ' was changed.');
  panel.querySelector('strong').textContent = name;
  enabled.addEventListener('change', () => post(enabled.checked ? 'enable' : 'disable', {}));
  strategy.addEventListener('change', () => post('configure', { strategy: strategy.value }));
  preset.addEventListener('change', () => post('preset', { preset: preset.value }));
  amount.addEventListener('change', () =>
    post('configure', { [mainSetting(strategy.value)[0]]: amount.valueAsNumber }),
  );
  return panel;
}

export function showSampling(filters, afterChange) {
  byId('sampling').hidden = filters.length === 0;
  reconcile(byId('filters'), filters, createFilterPanel, (panel, { settings, metrics }) => {
    const share = metrics.effectiveRate.toLocaleString([], { style: 'percent', maximumFractionDigits: 1 });
    const kept = metrics.kept.toLocaleString() + ' of ' + metrics.total.toLocaleString();
    panel.querySelector('.muted').textContent = 'kept ' + kept + ' (' + share + ')';
    if (!afterChange && panel.shown === JSON.stringify(settings)) return;
    panel.shown = JSON.stringify(settings);
    const { enabled, strategy, amount, preset } = controlsOf(panel);
    const [setting, label] = mainSetting(settings.strategy);
    enabled.checked = settings.enabled;
    strategy.value = settings.strategy;
    amount.value = settings[setting];
    amount.previousElementSibling.textContent = label;
    preset.value = '';
  });
}
