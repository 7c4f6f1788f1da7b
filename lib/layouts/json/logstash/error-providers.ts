import { errorMessage, errorType } from '../../../message/errors';
import { attr } from '../../../plugins/attributes';
import { type Plugin } from '../../../plugins/plugin';
import { type Node, object } from '../engine/nodes';
import { type ErrorOf, framesOf, innermost, outermost, WITH_ERROR } from '../template/error-resolvers';
import { classes, fieldName, member, type Provider, encoder } from './provider';
import { stackHashes } from './shortened-trace';
import { exclusion, throwableConverter, wholeTrace } from './throwable-converter';
import { single } from './single';

function ofThrowable(name: string, field: string, which: string, errorOf: ErrorOf): Plugin<Provider>[] {
  const stem = name.replace('t', 'T');
  return [
    single({
      name: `${name}ClassName`,
      aliases: classes(`${stem}ClassNameJsonProvider`),
      summary: `The class of ${which}.`,
      field: `${field}_class`,
      attributes: { useSimpleClassName: attr.ignored('A class has no package on Node.') },
      value: () => encoder.text((event) => errorType(errorOf(event)), WITH_ERROR),
    }),
    single({
      name: `${name}Message`,
      aliases: classes(`${stem}MessageJsonProvider`),
      summary: `The message of ${which}.`,
      field: `${field}_message`,
      value: () => encoder.text((event) => errorMessage(errorOf(event)), WITH_ERROR),
    }),
  ];
}

/** The providers of the event's error. */
export const errorProviders = [
  ...ofThrowable('throwable', 'throwable', 'the error', outermost),
  ...ofThrowable('throwableRootCause', 'throwable_root_cause', "the error's last cause", innermost),
  single({
    name: 'stackTrace',
    aliases: classes('StackTraceJsonProvider'),
    summary: "The error's stack trace.",
    field: 'stack_trace',
    attributes: { writeAsArray: attr.boolean('Writes an array of its lines.').default(false) },
    children: { throwableConverter },
    value: ({ throwableConverter: trace = wholeTrace, writeAsArray }) =>
      writeAsArray
        ? encoder.data((event) => trace(event).split('\n'), WITH_ERROR)
        : encoder.text(trace, WITH_ERROR),
  }),
  single({
    name: 'stackHash',
    aliases: classes('StackHashJsonProvider'),
    summary: 'A hash that is the same for each occurrence of an error.',
    field: 'stack_hash',
    ...exclusion,
    value({ exclude, exclusions = [] }) {
      const excludes = [...exclude, ...exclusions];
      return encoder.data((event) => stackHashes(outermost(event), excludes)[0], WITH_ERROR);
    },
  }),
  single({
    name: 'rootStackTraceElement',
    aliases: classes('RootStackTraceElementJsonProvider'),
    summary: "The class and method in which the error's last cause was made.",
    field: 'root_stack_trace_element',
    attributes: { classFieldName: fieldName('class_name'), methodFieldName: fieldName('method_name') },
    value({ classFieldName, methodFieldName }) {
      const part = (name: 'className' | 'methodName'): Node =>
        encoder.data((event) => framesOf(innermost(event))[0]?.[name], WITH_ERROR);
      return object([
        ...member(classFieldName, part('className')),
        ...member(methodFieldName, part('methodName')),
      ]);
    },
  }),
];
