import { basename, dirname, resolve } from 'node:path';
import { parseProperties } from '../../../java/properties-file';
import { expandHome } from '../../../system/home';
import { type ConfigNode, element, isCalled, type Position } from '../../model';
import { RESOURCE_FOLDERS } from '../../search-folders';
import { resolveFrom } from '../../sources';
import { isApplicationFile } from '../../spring/presence';
import { mayMask } from '../../validation/unknown';
import { attributeOf } from './bean';
import { springResource } from './spring-resources';
import type { Bean, Translation } from './translation';

function inWorkingDirectory(name: string, at: Position): string {
  // The path is taken from the folder of the file given, so this names a file in the working directory.
  return resolveFrom({ ...at, file: 'logback.xml' }, name);
}

/** Finds the path of a resource, or returns undefined if there is no such file. */
export function findResource(
  name: string,
  at: Position,
  { file, loadContext }: Translation,
): string | undefined {
  const path = name.replace(/^(classpath\*?:)?\/*/, '').replaceAll('\\', '/');
  return [dirname(at.file), dirname(file), ...RESOURCE_FOLDERS]
    .map((folder) => resolve(folder, path))
    .find((each) => loadContext.sources.exists(each));
}

/**
 * The path of the file that an element names by `file`, `resource` or `url`. If that is missing, the result
 * is undefined where the file may be left out, and otherwise this throws.
 */
function locate(bean: Bean, translation: Translation): string | undefined {
  const [file, resource, url] = ['file', 'resource', 'url'].map((name) =>
    translation.fixedText(attributeOf(bean, name)),
  );
  const optional = translation.isTrue(attributeOf(bean, 'optional'));
  if (url !== undefined && !/^(file|classpath):/i.test(url))
    throw new Error(
      `<${bean.name}> takes local files only, and fetches nothing; save the file, and name it with file="…"`,
    );
  const name = (file && expandHome(file)) ?? resource ?? url?.replaceAll('%20', ' ');
  if (name === undefined) throw new Error(`<${bean.name}> needs the attribute "file" or "resource"`);
  const isResource = file === undefined && !/^file:/i.test(name);
  // Logback looks in the working directory alone, so files written for it may rely on that.
  const found = isResource
    ? findResource(name, bean.at, translation)
    : [resolveFrom(bean.at, name), inWorkingDirectory(name, bean.at)].find((path) =>
        translation.loadContext.sources.exists(path),
      );
  if (found !== undefined || optional) return found;
  const message = `cannot find ${name} beside this file or in the working directory; put it there, or add optional="true" if it may be missing`;
  // A missing file of variables is an error in every version. So is one whose name suggests that it masks
  // secrets, as events must not be written without it.
  const mayBeSkipped =
    isCalled(bean, 'include', 'propertiesConfigurator') && !mayMask(element(basename(name), bean.at));
  if (!translation.isCurrent || !mayBeSkipped) throw new Error(message);
  translation.loadContext.problems.warn(bean.at, 'missing-include', message);
  return undefined;
}

/**
 * Reads the file that an `<include>` names, and returns its root element and its path. `trail` lists the
 * files that led to this include.
 */
export function readInclude(
  bean: Bean,
  trail: readonly string[],
  translation: Translation,
): [ConfigNode, string] | undefined {
  const resource = attributeOf(bean, 'resource')?.value.text ?? '';
  const builtIn = springResource(resource, bean.at, translation.loadContext.spring);
  if (builtIn) return [builtIn, resource];
  const path = locate(bean, translation);
  const root = path && translation.loadContext.sources.readIncluded(path, bean.at, trail);
  return root ? [root, path] : undefined;
}

/**
 * The entries of the properties file that an element names. They are confidential if it is one of Spring Boot's
 * application files.
 */
export function readProperties(
  bean: Bean,
  translation: Translation,
): { entries: Map<string, string>; confidential: boolean } {
  const path = locate(bean, translation);
  return {
    entries: parseProperties(path === undefined ? '' : translation.loadContext.sources.readText(path)),
    confidential: path !== undefined && isApplicationFile(path),
  };
}
