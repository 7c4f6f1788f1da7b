/** Wraps a text in the escape codes of a style. */
export type Style = (text: string) => string;

/** The style of each part of a record. */
export interface Theme {
  /** For the parts that a reader skips: the time, the logger, punctuation and the frames of libraries. */
  readonly quiet: Style;
  readonly strong: Style;
  readonly field: Style;
  readonly context: Style;
  /** For numbers, booleans and null. */
  readonly literal: Style;
  readonly string: Style;
  readonly error: Style;
  /** By the name of a standard level. */
  readonly levels: Readonly<Record<string, Style>>;
}

const unstyled: Style = (text) => text;

/** The theme for a file or a pipe. */
export const PLAIN: Theme = {
  quiet: unstyled,
  strong: unstyled,
  field: unstyled,
  context: unstyled,
  literal: unstyled,
  string: unstyled,
  error: unstyled,
  levels: {},
};

/**
 * The theme for a terminal. It uses the terminal's own palette and never black, white or grey, so it is
 * readable on dark and light backgrounds.
 */
export function colourTheme(): Theme {
  const { styles } = require('ansi-colors') as typeof import('ansi-colors');
  const style = (...names: (keyof typeof styles)[]): Style => {
    const open = names.map((name) => styles[name].open).join('');
    const close = names.map((name) => styles[name].close).join('');
    return (text) => text && open + text + close;
  };
  return {
    quiet: style('dim'),
    strong: style('bold'),
    field: style('cyan'),
    context: style('magenta'),
    literal: style('yellow'),
    string: style('green'),
    error: style('red'),
    levels: {
      TRACE: style('dim'),
      DEBUG: style('blue'),
      INFO: style('green'),
      WARN: style('bold', 'yellow'),
      ERROR: style('bold', 'red'),
      FATAL: style('bold', 'red', 'inverse'),
    },
  };
}
