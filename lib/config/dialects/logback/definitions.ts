import { resolve } from 'node:path';
import { compileDateFormat } from '../../../java/dates/date-format';
import { expandHome } from '../../../system/home';
import { entryFor, type Properties, type Table } from './bean';
import { nativeDateFormat } from './dates';
import { findResource, readProperties } from './files';
import type { Guard } from './nodes';
import { productOf } from './pass-through';
import { type Definition, SCOPES } from './scope';
import type { Item, Translation } from './translation';
import { literal, type Reference, type Value } from './value';

type Define = (properties: Properties, translation: Translation, guard: Guard) => void;

function required(properties: Properties, name: string): Item {
  const item = properties.attribute(name);
  if (!item?.value.text) throw new Error(`<${properties.bean.name}> needs the attribute "${name}"`);
  return item;
}

function definition(properties: Properties, guard: Guard): Definition {
  const { bean, translation } = properties;
  const given = properties.attribute('scope');
  const scope = SCOPES.find((each) => each === given?.value.text.toLowerCase());
  if (given && !scope)
    translation.loadContext.problems.warn(
      given.at,
      'invalid-value',
      `"${given.value.text}" is not one of ${SCOPES.join(', ')}, so the scope is local`,
    );
  return { scope: scope ?? 'local', guard, at: bean.at };
}

const variable: Define = (properties, translation, guard) => {
  const where = definition(properties, guard);
  properties.attribute('optional');
  if (properties.attribute('file', 'resource')) {
    const { entries, confidential } = readProperties(properties.bean, translation);
    return translation.scope.defineAll(entries, where, confidential);
  }
  const name = properties.attribute('name')?.value.text;
  const value = properties.attribute('value')?.value;
  if (name && value) return translation.scope.define(name, value, where);
  translation.loadContext.problems.warn(
    where.at,
    'missing-attribute',
    `<${properties.bean.name}> needs "name" and "value", or "file", or "resource"; it is ignored`,
  );
};

const springProperty: Define = (properties, { scope, loadContext }, guard) => {
  const where = definition(properties, guard);
  const [name, source] = [required(properties, 'name').value.text, required(properties, 'source').value.text];
  const fallback = properties.attribute('defaultValue')?.value;
  const text = loadContext.variables.get(`spring:${source}`);
  const found = text === undefined ? undefined : literal(text);
  // Layouts that show the context's variables read native properties, so a context variable must become one.
  if (!fallback && (!found || where.scope === 'local')) scope.defineIfFound(name, source, found, where);
  else scope.define(name, scope.outside({ name, lookup: `spring:${source}`, fallback }, found), where);
};

/** When the current file was first read, for `timeReference="contextBirth"`. A reload does not change it. */
let birth: { file: string; time: number } | undefined;

const timestamp: Define = (properties, translation, guard) => {
  const { scope, file } = translation;
  const name = required(properties, 'key').value.text;
  const { value: format, at } = required(properties, 'datePattern');
  const pattern = nativeDateFormat(format.text, at, translation);
  if (birth?.file !== file) birth = { file, time: Date.now() };
  const atBirth = properties.attribute('timeReference')?.value.text.toLowerCase() === 'contextbirth';
  const text = compileDateFormat(pattern)(atBirth ? birth.time : Date.now());
  const reference: Reference = { name, lookup: `date:${pattern}`, fallback: 'certain' };
  const value = scope.outside(reference, literal(text));
  // Inside a <sift>, the timestamp is the time at which each route's appender is built.
  const parts = scope.inRoute && !atBirth ? [reference] : value.parts;
  scope.define(name, { ...value, parts }, definition(properties, guard));
};

const DEFINERS: Table<Value> = {
  CanonicalHostNamePropertyDefiner: (_, { scope }) => scope.substitute('${HOSTNAME}'),
  ConsoleCharsetPropertyDefiner: () => literal('UTF-8'),
  FileExistsPropertyDefiner: (properties, { loadContext }) =>
    literal(
      String(loadContext.sources.exists(resolve(expandHome(properties.one('path')?.value.text ?? '')))),
    ),
  ResourceExistsPropertyDefiner: (properties, translation) =>
    literal(
      String(
        findResource(properties.one('resource')?.value.text ?? '', properties.bean.at, translation) !==
          undefined,
      ),
    ),
};

const define: Define = (properties, translation, guard) => {
  const { bean } = properties;
  const [name, where] = [required(properties, 'name').value.text, definition(properties, guard)];
  let value = entryFor(DEFINERS, bean, translation)?.(properties, translation);
  if (!value) {
    properties.all(...bean.children.map((child) => child.name));
    const product = productOf(bean, 'propertyDefiner', translation);
    if (product == null) return;
    value = literal(String(product));
  }
  if (!value.varies) translation.warnOfFrozen(bean.at, `\${${name}} is taken to be "${value.text}"`);
  translation.scope.define(name, value, where);
};

/** The elements that define variables, by their names in lower case. */
export const DEFINITIONS: ReadonlyMap<string, Define> = new Map([
  ['property', variable],
  ['variable', variable],
  ['substitutionproperty', variable],
  ['springproperty', springProperty],
  ['timestamp', timestamp],
  ['define', define],
]);
