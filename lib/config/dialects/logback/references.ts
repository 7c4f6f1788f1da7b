// From Logback 1.3, an appender that nothing refers to is not started, and a reference to an appender that
// does not exist is skipped. Both are applied here, before the appenders and loggers are translated.
import { didYouMean } from '../../../plugins/suggest';
import { isCalled } from '../../model';
import { attributeOf, isStandard, standardName } from './bean';
import { ALWAYS, anyOf, both, covers, type Guard } from './nodes';
import type { Bean, Item, Translation } from './translation';

/** For each name of an appender, the profiles under which it is declared, or those under which it is used. */
type Mentions = Map<string, Guard[]>;

interface Survey {
  readonly declared: Mentions;
  readonly used: Mentions;
  /** A reference whose variable stays open in a converted file, where it may name any appender. */
  open?: Item;
}

/** Starting one of these opens and creates nothing, so it does not matter whether it is started. */
const WITHOUT_RESOURCES = /^(Console|NOP|List|CyclicBuffer|Async|Sifting)Appender$/;

/** Each name that is not found is compared with all the declared ones, so only this many get a suggestion. */
const MAX_SUGGESTIONS = 100;

function mention(mentions: Mentions, item: Item | undefined, guard: Guard): void {
  if (!item) return;
  const guards = mentions.get(item.value.text);
  if (guards) guards.push(guard);
  else mentions.set(item.value.text, [guard]);
}

function survey(bean: Bean, outer: Guard, found: Survey): Survey {
  const guard = both(outer, bean.guard);
  if (isCalled(bean, 'appender-ref')) {
    const ref = attributeOf(bean, 'ref');
    mention(found.used, ref, guard);
    if (ref?.value.varies) found.open ??= ref;
  } else if (isCalled(bean, 'appender')) {
    mention(found.declared, attributeOf(bean, 'name'), guard);
    // A plugin may name another appender in any of its properties, such as a fallback.
    if (!isStandard(bean)) for (const property of bean.children) mention(found.used, property, guard);
  }
  for (const child of [bean.children, ...(bean.variants?.values() ?? [])].flat()) survey(child, guard, found);
  return found;
}

/** An element that counts only under the profiles where one of its counterparts does. */
function onlyWith(bean: Bean, counterparts: readonly Guard[], outer: Guard): Bean {
  const guard = both(outer, bean.guard);
  if (counterparts.some((each) => covers(each, guard))) return bean;
  return { ...bean, guard: both(bean.guard, anyOf(counterparts)) };
}

function withoutDanglingReferences(root: Bean, declared: Mentions, translation: Translation): Bean {
  let reported = 0;
  function keep(bean: Bean, outer: Guard): Bean[] {
    const ref = isCalled(bean, 'appender-ref') ? attributeOf(bean, 'ref') : undefined;
    // The key of a <sift> may name an appender, and is known only for each event.
    if (isCalled(bean, 'sift')) return [bean];
    if (!ref)
      return [{ ...bean, children: bean.children.flatMap((child) => keep(child, both(outer, bean.guard))) }];
    const declarations = declared.get(ref.value.text);
    if (declarations) return [ref.value.varies ? bean : onlyWith(bean, declarations, outer)];
    const name = translation.fixedText(ref);
    const hint = reported++ < MAX_SUGGESTIONS ? didYouMean(name, declared.keys()) : '';
    const message = `there is no appender "${name}", so this reference is skipped${hint}`;
    translation.loadContext.problems.warn(ref.at, 'unknown-appender', message);
    return [];
  }
  return keep(root, ALWAYS)[0] as Bean;
}

function withoutUnusedAppenders(root: Bean, { used, open }: Survey, translation: Translation): Bean {
  if (open) {
    const message = 'this reference stays open, so the converted file starts every appender that it may name';
    translation.loadContext.problems.warn(open.at, 'frozen', message);
    return root;
  }
  const children = root.children.flatMap((bean) => {
    const name = isCalled(bean, 'appender') ? attributeOf(bean, 'name')?.value.text : undefined;
    if (name === undefined) return [bean];
    const uses = used.get(name);
    if (uses) return [onlyWith(bean, uses, ALWAYS)];
    const { problems } = translation.loadContext;
    const message = `nothing refers to the appender "${name}", so it is not started`;
    // Files with profiles do this on purpose, so a running program is not warned at each start.
    if (translation.isCheck) problems.warn(bean.at, 'unused-appender', message);
    else problems.note(bean.at, message);
    return [];
  });
  return { ...root, children };
}

function warnOfUnusedAppenders(root: Bean, { used, open }: Survey, translation: Translation): void {
  for (const bean of root.children) {
    const name = isCalled(bean, 'appender') ? attributeOf(bean, 'name')?.value.text : undefined;
    if (name === undefined || open || used.has(name)) continue;
    if (!WITHOUT_RESOURCES.test(standardName(bean.className ?? '') ?? ''))
      translation.versionsDiffer(
        bean.at,
        `nothing refers to the appender "${name}", which Logback 1.2 starts and 1.5 does not`,
      );
  }
}

/** Applies the chosen version's rules for references to a file that is not merged with others. */
export function applyReferenceRules(root: Bean, translation: Translation): Bean {
  if (!translation.isCurrent && !translation.reportsDifferences) return root;
  const found = survey(root, ALWAYS, { declared: new Map(), used: new Map() });
  if (!translation.isCurrent) {
    warnOfUnusedAppenders(root, found, translation);
    return root;
  }
  const started = withoutUnusedAppenders(root, found, translation);
  return withoutDanglingReferences(started, found.declared, translation);
}
