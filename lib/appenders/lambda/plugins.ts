import type { Layout } from '../../core/components';
import { layoutOfPattern } from '../../layouts/pattern/pattern-layout';
import { attr } from '../../plugins/attributes';
import { child } from '../../plugins/children';
import { definePlugin, type Plugin } from '../../plugins/plugin';
import { createConsoleAppender } from '../console/console';
import { layoutSlot } from '../declarations';

function formatElement(name: string, format: string): Plugin<Layout> {
  return definePlugin({
    kind: 'element',
    name,
    summary: `Holds the layout that is used when the format is ${format}.`,
    children: { layout: child.one('layout', 'The layout.').required() },
    create: ({ layout }) => layout,
  });
}

/**
 * CloudWatch starts a new entry at each line feed, but not at a carriage return, so a stack trace stays in
 * one.
 */
function inOneEntry(layout: Layout): Layout {
  return {
    ...layout,
    coloured: undefined,
    format(event) {
      const record = layout.format(event);
      return typeof record === 'string'
        ? `${record.replace(/\r?\n$/, '').replace(/\r?\n/g, '\r')}\n`
        : record;
    },
  };
}

const lambdaAppender = definePlugin({
  kind: 'appender',
  name: 'Lambda',
  summary:
    "Writes to standard output, which AWS Lambda sends to CloudWatch. It stands for AWS's own appender.",
  attributes: {
    format: attr.choice('Which of the two layouts is used.', ['TEXT', 'JSON']).default('TEXT'),
  },
  children: {
    layout: layoutSlot,
    text: child.one(formatElement('LambdaTextFormat', 'TEXT'), 'The layout for TEXT.'),
    json: child.one(formatElement('LambdaJSONFormat', 'JSON'), 'The layout for JSON.'),
  },
  create({ format, text, json, layout: plain }, context) {
    const layout = (format === 'JSON' ? json : text) ?? plain ?? layoutOfPattern(context);
    const onLambda = process.env.AWS_LAMBDA_FUNCTION_NAME !== undefined;
    // Lambda's console methods would put a time and a request id of their own before the layout's.
    const options = { useConsole: onLambda ? false : undefined };
    return createConsoleAppender(
      1,
      onLambda ? inOneEntry(layout) : layout,
      context.account,
      context,
      options,
    );
  },
});

export const plugins: readonly Plugin[] = [lambdaAppender];
