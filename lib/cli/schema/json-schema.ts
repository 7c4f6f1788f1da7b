import type { AttributeSpec, AttributeType } from '../../plugins/attributes';
import { type Member, PLAIN_KEYS, type Shape, shapesOf, takesJson, takesText } from './object-shape';
import { valueFormOf } from './value-forms';
import type { Slot, Term, Vocabulary } from './vocabulary';
import { NOTICE } from './wording';

type Schema = Record<string, unknown>;

const TEXT = { type: 'string' };
/** The JSON types that may be given in place of a text. */
const NATURAL: Partial<Record<AttributeType, Schema>> = {
  string: { type: 'number' },
  boolean: { type: 'boolean' },
  integer: { type: 'integer' },
  number: { type: 'number' },
  size: { type: 'number' },
  duration: { type: 'number' },
  list: { type: 'array', items: TEXT },
};

const refTo = (id: string): Schema => ({ $ref: `#/definitions/${id}` });
const either = (schemas: readonly Schema[]): Schema =>
  schemas.length === 1 ? (schemas[0] as Schema) : { anyOf: schemas };

function attributeSchema(key: string, spec: AttributeSpec): Schema {
  const form = valueFormOf(spec);
  const natural = takesJson(key, spec) ? { type: 'object' } : NATURAL[spec.type];
  const offered = form && form.offered.length > 0 && !natural ? [{ enum: form.offered }] : [];
  return either([
    ...(natural ? [natural] : offered),
    form ? { ...TEXT, pattern: `^(${form.pattern})$` } : TEXT,
  ]);
}

/** Chooses by `type`, so that a mistake is reported for the element that was meant and not for every other. */
function choiceOf(terms: readonly Term[], implied: boolean): Schema {
  if (implied && terms.length === 1) return refTo((terms[0] as Term).id);
  return {
    type: 'object',
    ...(!implied && { required: ['type'] }),
    properties: { type: { enum: [...new Set(terms.flatMap(({ names }) => names))] } },
    allOf: terms.map(({ id, names }, index) => ({
      if: { properties: { type: { enum: names } }, ...(!(implied && index === 0) && { required: ['type'] }) },
      then: refTo(id),
    })),
  };
}

function slotSchema(slot: Slot): Schema {
  const element = slot.kind ? refTo(slot.kind) : choiceOf(slot.terms, true);
  const one = takesText(slot) ? { if: TEXT, else: element } : element;
  return slot.spec.many ? { type: 'array', items: one, ...(slot.spec.required && { minItems: 1 }) } : one;
}

class JsonSchemaWriter {
  readonly definitions: Record<string, Schema> = {};

  objectSchema({ term, types, members }: Shape, more: Record<string, Schema> = {}): Schema {
    const required = members.filter((member) => member.required).map(({ key }) => key);
    return {
      description: term.plugin.summary,
      type: 'object',
      properties: {
        ...(types.length > 0 && { type: { enum: types } }),
        ...more,
        ...Object.fromEntries(members.map((member) => [member.key, this.memberSchema(member)])),
      },
      ...(required.length > 0 && { required }),
      additionalProperties: false,
    };
  }

  private memberSchema({ key, help, attribute, slot }: Member): Schema {
    const schema = either([
      ...(attribute ? [this.shared(key, attribute)] : []),
      ...(slot ? [slotSchema(slot)] : []),
    ]);
    // In draft 7 whatever stands beside a $ref is ignored.
    return { description: help, ...('$ref' in schema ? { allOf: [schema] } : schema) };
  }

  /** Most attributes of a type have the same schema, so it is defined once and referred to. */
  private shared(key: string, spec: AttributeSpec): Schema {
    const schema = attributeSchema(key, spec);
    if (schema === TEXT || spec.type === 'choice' || takesJson(key, spec)) return schema;
    this.definitions[`${spec.type}-value`] = schema;
    return refTo(`${spec.type}-value`);
  }
}

/** The JSON Schema of the `config` object. */
export function writeJsonSchema(vocabulary: Vocabulary): string {
  const [root, ...shapes] = shapesOf(vocabulary) as [Shape, ...Shape[]];
  const writer = new JsonSchemaWriter();
  for (const [kind, terms] of vocabulary.kinds) writer.definitions[kind] = choiceOf(terms, false);
  for (const shape of shapes) writer.definitions[shape.term.id] = writer.objectSchema(shape);
  const scalar = either([TEXT, { type: 'number' }, { type: 'boolean' }]);
  const schema = {
    $schema: 'http://json-schema.org/draft-07/schema#',
    $comment: NOTICE,
    title: 'logwright configuration',
    ...writer.objectSchema(root, {
      $schema: TEXT,
      properties: { description: PLAIN_KEYS.properties, type: 'object', additionalProperties: scalar },
      plugins: { description: PLAIN_KEYS.plugins, type: 'array', items: TEXT },
    }),
    description: 'The object that configure({ config }) takes.',
    definitions: writer.definitions,
  };
  return `${JSON.stringify(schema, undefined, 1)}\n`;
}
