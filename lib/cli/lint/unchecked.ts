import { type ConfigNode, isCalled, textOf } from '../../config/model';
import type { Plan } from '../../config/plan';
import { formatPosition } from '../../config/problems';
import { matchesProfiles } from '../../config/profiles';
import { printable, shortPath } from '../terminal';

const MAX_PROFILE_NAMES = 8;

/** The fewest profiles that make an expression hold, or undefined if none are found. */
function profilesFor(expression: string): string[] | undefined {
  if (expression.includes('${')) return undefined;
  const names = [...new Set(expression.match(/[^\s,!&|()]+/g))].slice(0, MAX_PROFILE_NAMES);
  const choices = names.reduce<string[][]>(
    (all, name) => [...all, ...all.map((some) => [...some, name])],
    [[]],
  );
  try {
    // Any name that the expression does not mention stands for "none of these".
    return choices
      .map((choice) => (choice.length > 0 ? choice : [names.includes('default') ? 'other' : 'default']))
      .sort((a, b) => a.length - b.length)
      .find((choice) => matchesProfiles(expression, choice));
  } catch {
    // A malformed expression has been reported as a problem.
    return undefined;
  }
}

/** Says what was not checked in a conditional element, and how to check it. */
function describe(node: ConfigNode, active: readonly string[]): string {
  const part = `<${node.name}> was not checked`;
  if (isCalled(node, 'if'))
    return 'a branch of this <if> was not checked; use -D KEY=VALUE to change its condition';
  const expression = isCalled(node, 'SpringProfile', 'Profile') ? textOf(node, 'name') : undefined;
  if (expression !== undefined) {
    const profiles = profilesFor(expression)?.join() ?? 'NAME';
    const advice = profiles === active.join() ? 'an earlier branch was chosen' : `use --profile ${profiles}`;
    return `<${node.name} name="${expression}"> was not checked; ${advice}`;
  }
  // The value that an arbiter compares with may be a secret, so only the name is shown.
  const name = textOf(node, 'propertyName');
  if (isCalled(node, 'SystemPropertyArbiter')) return `${part}; use -D ${name}=VALUE`;
  if (isCalled(node, 'EnvironmentArbiter')) return `${part}; set ${name} in the environment`;
  return `${part}; run the check where ${isCalled(node, 'DefaultArbiter') ? 'no other branch' : 'its condition'} holds`;
}

/** One line for each conditional part of a configuration that is not in force here, and so was not checked. */
export function uncheckedParts({ loadContext: { skipped, sources, problems, profiles } }: Plan): string[] {
  return skipped
    .filter(({ at, children }) => children.length > 0 && sources.watched.has(at.file))
    .map((node) => {
      const place = formatPosition({ ...node.at, file: shortPath(node.at.file) });
      return printable(`${place} note: ${problems.safeToShow(describe(node, profiles))}`);
    });
}
