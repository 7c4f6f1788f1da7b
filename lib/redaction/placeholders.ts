import { isLeading } from '../message/call';
import { takesArgument, type Template } from '../message/template';
import type { Hide, Rules } from './rules';

/** How the secret arguments of a call are hidden, by their positions. */
export type SecretArguments = ReadonlyMap<number, Hide>;

const NONE: SecretArguments = new Map();
/** Matches a string argument that ends in `=`, `:` or `=>`, and so may be the key of the next argument. */
const ENDS_IN_SIGN = /(?:=>|[=:])\s*(?:["']|[\w-]+ *)?$/;
const MAX_KEY_LENGTH = 200;

/** Finds the arguments that are secret because of where a message shows them, as in `info('password={}', given)`. */
export class SecretPlaceholders {
  private readonly byTemplate = new WeakMap<Template, { secret: SecretArguments; hasSigns: boolean }>();

  constructor(private readonly rules: Rules) {}

  /** Returns the secret arguments of a call, including those that no placeholder takes. */
  among(template: Template, args: readonly unknown[]): SecretArguments {
    let known = this.byTemplate.get(template);
    if (known === undefined) {
      const hasSigns = template.placeholders.some(({ after }) => /^["']?\s*[=:]/.test(after));
      this.byTemplate.set(template, (known = { secret: this.find(template, []), hasSigns }));
    }
    // The template alone decides, unless an argument may be a key, or may follow the text.
    const mayDiffer = args.some((arg, position) =>
      takesArgument(template, position)
        ? typeof arg === 'string' && (known.hasSigns || ENDS_IN_SIGN.test(arg.slice(-MAX_KEY_LENGTH)))
        : !isLeading(arg),
    );
    if (!mayDiffer) return known.secret;
    const asKeys = args.map((arg) => (typeof arg === 'string' ? arg.slice(-MAX_KEY_LENGTH) : arg));
    return new Map([...this.find(template, asKeys), ...known.secret]);
  }

  /**
   * Builds the message with the string arguments in their places and gaps for the others, and returns the
   * arguments that lie within a secret there.
   */
  private find(template: Template, args: readonly unknown[]): SecretArguments {
    const positions = template.placeholders.map(({ index }) => index);
    const pieces = [template.start, ...template.placeholders.map(({ after }) => after)];
    args.forEach((arg, position) => {
      if (takesArgument(template, position) || isLeading(arg)) return;
      positions.push(position);
      pieces.push(`${pieces.pop()} `, '');
    });
    const fillings = positions
      .map((position) => args[position])
      .map((arg) => (typeof arg === 'string' ? arg : undefined));
    const found = this.rules
      .secretGaps(pieces, fillings)
      .flatMap((hide, at) => (hide ? [[positions[at] as number, hide] as const] : []));
    return found.length === 0 ? NONE : new Map(found);
  }
}
