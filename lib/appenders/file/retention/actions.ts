import { rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { attr } from '../../../plugins/attributes';
import { child } from '../../../plugins/children';
import type { PluginContext } from '../../../plugins/context';
import { definePlugin, type Plugin, type Values } from '../../../plugins/plugin';
import { status } from '../../../status/status-logger';
import { isBeingWritten } from '../append-handle';
import { applyPermissions, permissionAttributes } from '../permissions';
import type { Action, RetentionState } from '../rolling/plan';
import { allOf, conditionSlot, type PathCondition } from './conditions';
import { forEachDespiteErrors, type FoundFile, walk } from './walk';

type Order = (one: FoundFile, other: FoundFile) => number;

const attributes = {
  basePath: attr.path('The folder that is searched.').required(),
  maxDepth: attr.integer('How many levels are searched. 1 is the folder itself.', { min: 0 }).default(1),
  followLinks: attr.boolean('Follow symbolic links, even out of the base path.').default(false),
};

/** Files of one age go by their paths, in Log4j's order. */
function byModificationTime(recentFirst: boolean): Order {
  const direction = recentFirst ? 1 : -1;
  return (one, other) =>
    direction * (other.stats.mtimeMs - one.stats.mtimeMs || (one.path < other.path ? 1 : -1));
}

function searcher(settings: Values<typeof attributes>, context: PluginContext): () => FoundFile[] {
  const basePath = context.lookups(settings.basePath);
  return () => {
    const base = basePath(undefined);
    // A lookup that gives nothing must not turn the action on the working directory.
    return base === '' ? [] : walk(resolve(context.directory, base), settings.maxDepth, settings.followLinks);
  };
}

const sorter = definePlugin({
  kind: 'element',
  name: 'SortByModificationTime',
  summary: 'The order in which the conditions see the files.',
  attributes: { recentFirst: attr.boolean('False puts the oldest first.').default(true) },
  create: ({ recentFirst }) => byModificationTime(recentFirst),
});

const accepted = (files: FoundFile[], conditions: readonly PathCondition[]): FoundFile[] =>
  files.filter(allOf(conditions)());

const deleteAction = definePlugin({
  kind: 'element',
  name: 'Delete',
  summary: 'Deletes the files under a folder that meet all of its conditions.',
  attributes: {
    ...attributes,
    testMode: attr
      .boolean('Delete nothing, and say on the status logger, at INFO, what would go.')
      .default(false),
  },
  children: {
    conditions: conditionSlot('Which files are deleted.').required(),
    order: child.one(sorter, 'The most recent first if absent.'),
  },
  create(settings, context): Action {
    const { conditions, testMode, order = byModificationTime(true) } = settings;
    const search = searcher(settings, context);
    const select = ({ active, link, uncompressed }: RetentionState): FoundFile[] => {
      // At its full size, an archive that waits for compression would push all the older ones over a limit.
      const files = search().filter(({ path }) => !uncompressed.has(path) && path !== link);
      // The open file counts towards the accumulated conditions, as in Log4j, but is never deleted.
      return accepted(files.sort(order), conditions).filter(
        ({ path, stats }) => path !== active && !isBeingWritten(stats),
      );
    };
    return {
      purpose: `delete files under ${settings.basePath}`,
      expired: (state) => (testMode ? [] : select(state)),
      run(name, state) {
        forEachDespiteErrors(select(state), ({ path }) => {
          if (testMode) status.info(name, `would delete ${path}, but testMode is on`);
          else rmSync(path, { force: true });
        });
      },
    };
  },
});

const permissionsAction = definePlugin({
  kind: 'element',
  name: 'PosixViewAttribute',
  summary:
    'Sets the permissions, owner and group of the files under a folder that meet all of its conditions.',
  attributes: { ...attributes, ...permissionAttributes },
  children: { conditions: conditionSlot('Which files are changed.').required() },
  create(settings, context): Action {
    const search = searcher(settings, context);
    return {
      purpose: `set the permissions of files under ${settings.basePath}`,
      run() {
        // Changing a link's permissions would change those of the file that it leads to.
        const files = search().filter(({ stats }) => stats.isFile());
        forEachDespiteErrors(accepted(files, settings.conditions), ({ path }) =>
          applyPermissions(path, settings),
        );
      },
    };
  },
});

/** The built-in actions. */
export const actions: readonly Plugin<Action>[] = [deleteAction, permissionsAction];
