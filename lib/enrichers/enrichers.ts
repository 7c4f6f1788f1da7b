import { hostname } from 'node:os';
import { copyFields, type Fields } from '../context/properties';
import { FieldSet } from '../context/field-set';
import type { Enricher } from '../core/components';
import type { LogEvent } from '../core/event';
import { THREAD_NAME } from '../system/thread';
import { attr } from '../plugins/attributes';
import { definePlugin, type Plugin } from '../plugins/plugin';
import { withRejectionReported } from '../status/rejections';
import { status } from '../status/status-logger';

/**
 * Merges an enricher's fields with a child logger's. The child logger's win, because the program set them.
 */
function under(fields: Fields, own: FieldSet): FieldSet {
  return new FieldSet({ ...fields, ...own.values });
}

function fixed(fields: Fields): Enricher {
  const join = (own: FieldSet): FieldSet => under(fields, own);
  return { enrich: (event) => event.with({ childFields: event.childFields.memo(join) }) };
}

function computed(compute: (event: LogEvent) => Fields): Enricher {
  return { enrich: (event) => event.with({ childFields: under(compute(event), event.childFields) }) };
}

function fact(name: string, summary: string, defaultKey: string, read: () => unknown): Plugin<Enricher> {
  return definePlugin({
    kind: 'enricher',
    name,
    summary,
    attributes: { key: attr.string("The field's name.").default(defaultKey) },
    create: ({ key }) => fixed({ [key]: read() }),
  });
}

const environmentEnricher = definePlugin({
  kind: 'enricher',
  name: 'EnvironmentEnricher',
  summary: 'Adds the name of the environment to each event.',
  attributes: {
    key: attr.string("The field's name.").default('environment'),
    value: attr.string('The name. If absent: the active profiles, or else "development".'),
  },
  create: ({ key, value }, { profiles }) => fixed({ [key]: value ?? (profiles.join(',') || 'development') }),
});

const fieldEnricher = definePlugin({
  kind: 'enricher',
  name: 'FieldEnricher',
  summary: 'Adds a field to each event.',
  attributes: {
    key: attr.string("The field's name.").required(),
    value: attr.template('Its value. A lookup written as $${…} is made for each event.').required(),
  },
  create({ key, value }, context) {
    const look = context.lookups(value);
    return value.includes('${') ? computed((event) => ({ [key]: look(event) })) : fixed({ [key]: value });
  },
});

const functionEnricher = definePlugin({
  kind: 'enricher',
  name: 'FunctionEnricher',
  summary: "Adds the fields that a function of the application's returns for each event.",
  attributes: {
    function: attr
      .object<(event: LogEvent) => object | undefined>(
        'The name that the function was given with registerObject.',
      )
      .required(),
  },
  create: (settings) =>
    computed((event) => {
      try {
        return copyFields(withRejectionReported(settings.function()(event)) ?? {});
      } catch (error) {
        status.warn('enricher', 'events go on without the fields of a FunctionEnricher', error);
        return {};
      }
    }),
});

export const enrichers: readonly Plugin<Enricher>[] = [
  fact('HostEnricher', "Adds the machine's name to each event.", 'hostname', hostname),
  fact('ProcessEnricher', 'Adds the process id to each event.', 'pid', () => process.pid),
  fact('ThreadEnricher', "Adds the thread's name to each event.", 'thread', () => THREAD_NAME),
  environmentEnricher,
  fieldEnricher,
  functionEnricher,
];
