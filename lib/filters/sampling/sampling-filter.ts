import { attr } from '../../plugins/attributes';
import { child } from '../../plugins/children';
import type { PluginContext } from '../../plugins/context';
import { keyValuePair } from '../../plugins/pairs';
import { definePlugin, type Values } from '../../plugins/plugin';
import { rule } from './content';
import { SAMPLING_TOPIC, type SamplingSettings } from './control';
import { withoutEffect } from './relevance';
import { holding } from './requests';
import { RunningControl } from './running-control';
import { Sampler } from './sampler';
import { changed, DEFAULTS, preset, PRESET_SETTINGS, SettingsReader, tunables } from './settings';

const attributes = {
  name: attr.string('Its name in the metrics and the admin routes.').default('sampling'),
  preset,
  ...tunables,
  annotate: attr
    .boolean('Whether kept events get the fields sampling_strategy, sampling_rate and sampling_reason.')
    .default(true),
  keepChanges: attr
    .boolean('Whether settings that were changed at run time outlast a reload.')
    .default(false),
  seed: attr.integer('Makes the random choices the same in every run, for tests.'),
  ...holding,
  bufferSize: holding.bufferSize.default(1000),
};
const children = {
  rates: child.many(
    keyValuePair,
    'For keyed: logger:LEVEL, logger or :LEVEL as the key, and a rate as the value.',
  ),
  rules: child.many(rule, 'For content: the first rule that an event meets gives its rate.'),
};

function settingsOf(
  given: Values<typeof attributes> & Values<typeof children>,
  context: PluginContext,
): SamplingSettings {
  const stated = Object.entries(given).filter(([name, value]) => name in tunables && value !== undefined);
  const base = { ...DEFAULTS, ...(given.preset && PRESET_SETTINGS[given.preset]) };
  if (given.strategy === 'adaptive' && !given.preset) base.rate = 1;
  const { keyedRates } = new SettingsReader(context).changes({
    keyedRates: {
      ...base.keyedRates,
      ...Object.fromEntries(given.rates.map(({ key, value }) => [key, value])),
    },
  });
  const settings = changed(base, { ...Object.fromEntries(stated), keyedRates });
  // The limits have defaults, so only another value shows that one was written.
  const limits = (Object.keys(holding) as (keyof typeof holding)[]).filter(
    (name) => given[name] !== attributes[name].spec.fallback,
  );
  const written = [...stated.map(([name]) => name), ...limits];
  for (const [attribute, message] of withoutEffect(written, settings.strategy))
    context.warn(message, { attribute });
  if (given.rates.length > 0 && settings.strategy !== 'keyed')
    context.warn('its <KeyValuePair> rates count only with strategy="keyed"');
  if (given.rules.length > 0 && settings.strategy !== 'content')
    context.warn('its <SamplingRule> elements count only with strategy="content"');
  return settings;
}

export const samplingFilter = definePlugin({
  kind: 'filter',
  name: 'SamplingFilter',
  summary: 'Keeps a part of the events, chosen by a strategy, and denies the rest.',
  // It hides no secrets, so events are still written when its configuration has an error.
  masks: false,
  attributes,
  children,
  create(given, context) {
    const sampler = new Sampler(settingsOf(given, context), given, context);
    const control = new RunningControl(sampler, given, new SettingsReader(context));
    context.manage(control);
    context.expose(SAMPLING_TOPIC, control);
    return sampler;
  },
});
