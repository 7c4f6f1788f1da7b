import { isUnresolved } from '../appenders/network/address';

const MIN_LENGTH = 16;

/** Returns the token, or throws if it would protect nothing. The error never quotes it. */
export function checkToken(token: string): string {
  // A variable that is not defined leaves a text that anyone who has seen the file could send.
  if (isUnresolved(token)) throw new RangeError('the token names a variable that is not defined');
  if (token.length < MIN_LENGTH)
    throw new RangeError(
      `the token needs ${MIN_LENGTH} characters or more; "openssl rand -hex 16" makes one`,
    );
  if (/[^!-~]/.test(token))
    throw new RangeError('the token must be ASCII without spaces, to fit in a header');
  return token;
}
