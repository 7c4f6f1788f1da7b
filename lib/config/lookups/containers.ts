import { readFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { definePlugin, type Lookup } from '../../plugins/plugin';
import { environmentVariable } from './system';

const SERVICE_ACCOUNT = '/var/run/secrets/kubernetes.io/serviceaccount';

function mounted(path: string): string | undefined {
  try {
    return readFileSync(path, 'utf8').trim();
  } catch {
    return undefined;
  }
}

function containerId(): string | undefined {
  // With cgroup v2 the id shows only in where the container's /etc/hostname is mounted from.
  const inMounts = (): string | undefined =>
    /\/containers\/([\da-f]{64})\//.exec(mounted('/proc/self/mountinfo') ?? '')?.[1];
  return (
    environmentVariable('CONTAINER_ID') ??
    /[\da-f]{64}/.exec(mounted('/proc/self/cgroup') ?? '')?.[0] ??
    inMounts()
  );
}

/** Reads a key from the environment. `podName` is looked for as `PREFIX_POD_NAME`, and then as `POD_NAME`. */
function fromEnvironment(prefix: string, key: string): string | undefined {
  const name = key
    .replace(/([a-z])([A-Z])/g, '$1_$2')
    .replace(/\W/g, '_')
    .toUpperCase();
  return environmentVariable(`${prefix}_${name}`) ?? environmentVariable(name);
}

/** A container's facts do not change while it runs, so each is read once. */
function remembered(read: (key: string) => string | undefined): Lookup {
  const values = new Map<string, string | undefined>();
  return {
    lookup(key) {
      if (!values.has(key) && values.size < 100) values.set(key, read(key));
      return values.get(key);
    },
  };
}

function dockerValue(key: string): string | undefined {
  const short = /^short(ContainerId|ImageId)$/.exec(key)?.[1];
  if (short)
    return dockerValue(short.charAt(0).toLowerCase() + short.slice(1))
      ?.replace('sha256:', '')
      .slice(0, 12);
  return fromEnvironment('DOCKER', key) ?? (key === 'containerId' ? containerId() : undefined);
}

/** The `key="value"` lines of a Downward API volume. */
function podInfo(file: string): Map<string, string> {
  const text = mounted(`${environmentVariable('K8S_PODINFO_DIR') ?? '/etc/podinfo'}/${file}`) ?? '';
  return new Map(
    Array.from(text.matchAll(/^([^=\n]+)="(.*)"$/gm), ([, key = '', value = '']) => [key, value]),
  );
}

function podValue(key: string): string | undefined {
  const host = environmentVariable('KUBERNETES_SERVICE_HOST');
  const [, file, entry] = /^(labels|annotations)(?:\.(.+))?$/.exec(key) ?? [];
  if (file !== undefined) {
    const info = podInfo(file);
    if (entry !== undefined) return info.get(entry === 'podTemplateHash' ? 'pod-template-hash' : entry);
    return info.size === 0 ? undefined : `{${Array.from(info, (pair) => pair.join('=')).join(', ')}}`;
  }
  const sources = new Map<string, () => string | undefined>([
    ['containerId', containerId],
    ['podName', () => host && hostname()],
    ['podId', () => environmentVariable('POD_UID')],
    ['host', () => environmentVariable('NODE_NAME')],
    ['accountName', () => environmentVariable('SERVICE_ACCOUNT')],
    ['namespaceName', () => environmentVariable('POD_NAMESPACE') ?? mounted(`${SERVICE_ACCOUNT}/namespace`)],
    ['masterUrl', () => host && `https://${host}:${environmentVariable('KUBERNETES_SERVICE_PORT') ?? 443}/`],
  ]);
  return sources.get(key)?.();
}

export const dockerLookup = definePlugin({
  kind: 'lookup',
  name: 'docker',
  summary: 'Facts of the container, such as containerId and imageName, from the environment and /proc.',
  create: () => remembered(dockerValue),
});

export const kubernetesLookup = definePlugin({
  kind: 'lookup',
  name: 'k8s',
  summary:
    'Facts of the pod, such as podName, namespaceName and labels.app, from the environment and mounted files.',
  create: () =>
    remembered(
      (key) =>
        (key === 'host' ? environmentVariable('K8S_HOST') : fromEnvironment('K8S', key)) ?? podValue(key),
    ),
});
