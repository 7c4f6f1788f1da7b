// Finds a `<Redaction>` that is misplaced or misspelt, and so masks nothing. Each dialect and format has its own ways
// of passing over an element, so this check works on the sources as they were written, and on the problems that were
// reported for them.
//
// If the mistake is an error, all events are withheld. If it is one that is only ignored, the configuration is valid
// and must go on working, so it gets a warning which says that nothing is masked.
import { resembles } from '../../plugins/suggest';
import { type ConfigAttribute, type ConfigNode, isCalled, type Position } from '../model';
import { formatPosition, type Problem, type Problems } from '../problems';

/** The elements whose contents take their place if a condition holds. */
const CONDITIONAL = /arbiter$|profile$|^(select|if|then|else|include|fallback)$/i;
/** The codes of the warnings which say that something is ignored. */
const IGNORING = /^(unknown-(element|attribute|class)|misplaced-element|repeated-element)$/;

/** Whether a name is that of `<Redaction>` or one of its rules, or a likely misspelling of it. */
export function isRedactionName(name: string): boolean {
  if (/^(redact(ions?|or|ed|ing)?|mask-?rules?|value-?patterns?)$/i.test(name)) return true;
  return resembles(name, 'redaction');
}

/** Warns of something that is named like a redaction and masks nothing. */
export function reportLostRedaction(name: string, at: Position, problems: Problems): void {
  const place = 'directly inside <Configuration> (a Log4j 1 file must be converted first)';
  const message = `"${name}" masks nothing here, so secrets are written; write <Redaction keys="…"/> ${place}`;
  problems.warn(at, 'misplaced-element', message);
}

/** The name under which an element looks like a redaction: its own, or that of its type or class. */
function redactionNameOf({ name, attributes }: ConfigNode): string | undefined {
  const kinds = attributes
    .filter((each) => isCalled(each, 'type', 'class'))
    .map(({ value }) => String(value));
  return [name, ...kinds].find(isRedactionName);
}

/**
 * Finds the redactions in the written sources that are not in force because of a mistake. `trustsWarnings` is false
 * if a plugin module that was not loaded may define the unknown names.
 */
export function findLostRedactions(
  roots: readonly ConfigNode[],
  problems: Problems,
  trustsWarnings: boolean,
): void {
  const refusals = new Map<string, Problem>();
  for (const problem of problems.list())
    if (problem.severity === 'error') refusals.set(formatPosition(problem), problem);
    else if (trustsWarnings && IGNORING.test(problem.code) && !refusals.has(formatPosition(problem)))
      refusals.set(formatPosition(problem), problem);
  const refusalOf = ({ at }: ConfigNode | ConfigAttribute): Problem | undefined =>
    refusals.size === 0 ? undefined : refusals.get(formatPosition(at));

  function lose(name: string, item: ConfigNode | ConfigAttribute, ancestors: readonly ConfigNode[]): void {
    if ([item, ...ancestors].some((each) => refusalOf(each)?.severity === 'error'))
      problems.withholdsAll = true;
    else reportLostRedaction(name, item.at, problems);
  }

  function isLost(node: ConfigNode, ancestors: readonly ConfigNode[]): boolean {
    if (refusalOf(node)) return true;
    // An element that holds only text may be a setting of the user's own plugin.
    if (node.attributes.length + node.children.length === 0) return false;
    const [root, ...between] = ancestors;
    if ((root && refusalOf(root)?.code === 'unknown-root') || between.some(refusalOf)) return true;
    // Within a condition that does not hold, a mistake does no harm.
    const isUnconditional = between.length > 0 && !between.some(({ name }) => CONDITIONAL.test(name));
    return isUnconditional && isCalled(node, 'Redaction');
  }

  function visit(node: ConfigNode, ancestors: ConfigNode[]): void {
    const name = redactionNameOf(node);
    if (name !== undefined && isLost(node, ancestors)) return lose(name, node, ancestors);
    for (const attribute of node.attributes)
      if (refusalOf(attribute) && isRedactionName(attribute.name)) lose(attribute.name, attribute, ancestors);
    ancestors.push(node);
    for (const child of node.children) visit(child, ancestors);
    ancestors.pop();
  }

  for (const root of roots) visit(root, []);
}
