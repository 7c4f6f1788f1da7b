import {
  isSecretParameter,
  MASK,
  withParametersMasked,
  withUserInfoMasked,
} from '../../../secrets/credentials';

export { isSecretName, MASK } from '../../../secrets/credentials';

/** Masks by the same names, without the options and the caches that a server's access log needs. */
export class Masker {
  readonly hides = isSecretParameter;

  urls(text: string): string {
    return withParametersMasked(withUserInfoMasked(text, MASK), isSecretParameter, MASK);
  }
}
