import type { Driver, SaslDone } from './driver';

/** The SASL mechanism and the account. */
export interface Login {
  readonly mechanism: string;
  readonly username: string | undefined;
  readonly password: string | undefined;
}

/**
 * The driver's `sasl` option. Where a broker limits sessions, the driver would renew them by a timer that
 * keeps the process alive for good. So it is not told of the limit, and `onLimit` gets the milliseconds.
 */
export function saslOption(driver: Driver, login: Login, onLimit: (lifetime: number) => void): object {
  const { mechanism, username, password } = login;
  return {
    ...login,
    authenticate(_: string, connection: unknown, api: unknown, ...rest: unknown[]) {
      const done = rest.at(-1) as SaslDone;
      const unlimited: SaslDone = (error, response) => {
        if (response?.sessionLifetimeMs) onLimit(Number(response.sessionLifetimeMs));
        done(error, response && { ...response, sessionLifetimeMs: 0n });
      };
      if (mechanism === 'PLAIN')
        return driver.saslPlain.authenticate(api, connection, username, password, unlimited);
      const hash = mechanism.replace('SCRAM-', '');
      driver.saslScramSha.authenticate(api, connection, hash, username, password, undefined, unlimited);
    },
  };
}
