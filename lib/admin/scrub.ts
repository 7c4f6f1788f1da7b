import { sharedApi } from '../runtime/shared';
import { createScrubber as scrubberOf, MIN_SECRET_LENGTH } from '../secrets/scrub';

const MAX_SECRETS = 1000;

/** The known secrets. Those of earlier configurations are kept, because old status messages may still quote them. */
const secrets = new Set<string>();

/** Adds these secrets, and those of the running configuration, to the ones that are masked. */
export function learnSecrets(...own: (string | undefined)[]): void {
  for (const secret of [
    ...(sharedApi().internals.currentRunning()?.exposed<string>('secret') ?? []),
    ...own,
  ]) {
    if (secret === undefined || secret.length < MIN_SECRET_LENGTH) continue;
    secrets.delete(secret);
    secrets.add(secret);
    if (secrets.size > MAX_SECRETS) secrets.delete(secrets.values().next().value as string);
  }
}

/** Makes a function that masks the known secrets, and the credentials in URLs. A driver's error may quote either. */
export function createScrubber(token: string | undefined): (text: string) => string {
  learnSecrets(token);
  return scrubberOf(secrets);
}
