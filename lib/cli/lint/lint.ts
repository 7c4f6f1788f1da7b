import { basename, dirname } from 'node:path';
import { hiddenBy } from '../../config/discovery';
import { type ConfigNode, isCalled, textOf } from '../../config/model';
import type { Plan } from '../../config/plan';
import { Problems } from '../../config/problems';
import { Sources } from '../../config/sources';
import { descendants, Outline } from '../outline';
import { shortPath } from '../terminal';
import {
  warnOfDoubleDelivery,
  warnOfEndlessArchives,
  warnOfSharedArchives,
  warnOfUnusedAppenders,
} from './appenders';
import { warnOfDates } from './dates';
import { warnOfSpringSettings } from './spring';

/** The elements of the files as they are written, before any translation or condition. */
function writtenElements({ loadContext }: Plan): ConfigNode[] {
  const sources = new Sources(new Problems());
  return [...loadContext.sources.watched.keys()]
    .flatMap((path) => sources.readTree(path) ?? [])
    .flatMap(descendants);
}

/** Adds warnings to a plan's problems, for things that are valid but probably mistakes. */
export function lintConfiguration(plan: Plan): void {
  const outline = new Outline(plan);
  const written = writtenElements(plan);
  // A date format in a property is checked where the property is used. Logback's <timestamp> does not survive
  // translation, so it is checked as it was written.
  const used = plan.model.children.filter((child) => !isCalled(child, 'Properties')).flatMap(descendants);
  warnOfDates(outline, [...used, ...written.filter((node) => isCalled(node, 'timestamp'))]);
  const conditional = written.filter(({ name }) => /arbiter$|profile$|^if$/i.test(name)).flatMap(descendants);
  if (plan.allSourcesRead)
    warnOfUnusedAppenders(plan, new Set(conditional.flatMap((node) => textOf(node, 'ref') ?? [])));
  warnOfDoubleDelivery(outline);
  warnOfEndlessArchives(plan);
  warnOfSharedArchives(plan);
  warnOfSpringSettings(plan);
}

/**
 * Warns of the files in other formats that lie beside a discovered Java file and are not read. Log4j itself
 * prefers them to its XML. Beside a `logging.xml` they are no surprise, as that is often converted from them.
 */
export function warnOfHiddenFiles({ options: { files: [found] = [] }, loadContext }: Plan): void {
  if (found === undefined || basename(found).startsWith('logging')) return;
  for (const file of hiddenBy(found).filter(
    (each) => dirname(each) === dirname(found) && !each.endsWith('.xml'),
  )) {
    const message = `this file is not read, as ${shortPath(found)} comes first; delete one of them, or set LOGWRIGHT_CONFIG`;
    loadContext.problems.warn({ file, line: 0, column: 0 }, 'hidden-file', message);
  }
}
