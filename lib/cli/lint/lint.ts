import { type ConfigNode, isCalled, textOf } from '../../config/model';
import type { Plan } from '../../config/plan';
import { Problems } from '../../config/problems';
import { Sources } from '../../config/sources';
import { descendants, Outline } from '../outline';
import {
  warnOfDoubleDelivery,
  warnOfEndlessArchives,
  warnOfSharedArchives,
  warnOfUnusedAppenders,
} from './appenders';
import { warnOfDates } from './dates';

/** The elements of the files as they are written, before any translation or condition. */
function writtenElements({ loadContext }: Plan): ConfigNode[] {
  const sources = new Sources(new Problems());
  return [...loadContext.sources.watched.keys()]
    .flatMap((path) => sources.readTree(path) ?? [])
    .flatMap(descendants);
}

/** Adds to a plan's problems what is valid, and yet seldom meant. */
export function lintConfiguration(plan: Plan): void {
  const outline = new Outline(plan);
  const written = writtenElements(plan);
  // Variables are looked into where they are used. Logback's <timestamp> is gone by then.
  const used = plan.model.children.filter((child) => !isCalled(child, 'Properties')).flatMap(descendants);
  warnOfDates(outline, [...used, ...written.filter((node) => isCalled(node, 'timestamp'))]);
  const conditional = written.filter(({ name }) => /arbiter$|profile$|^if$/i.test(name)).flatMap(descendants);
  if (plan.allSourcesRead)
    warnOfUnusedAppenders(plan, new Set(conditional.flatMap((node) => textOf(node, 'ref') ?? [])));
  warnOfDoubleDelivery(outline);
  warnOfEndlessArchives(plan);
  warnOfSharedArchives(plan);
}
