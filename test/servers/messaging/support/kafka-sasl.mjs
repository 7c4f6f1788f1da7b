import { createHash, createHmac, pbkdf2Sync } from 'node:crypto';

const SALT = 'salt';
const ITERATIONS = 4096;

/** A server's side of SCRAM, from RFC 5802. */
function scram(algorithm, user, password) {
  const hmac = (key, text) => createHmac(algorithm, key).update(text).digest();
  const hash = (bytes) => createHash(algorithm).update(bytes).digest();
  const salted = pbkdf2Sync(password, SALT, ITERATIONS, hash('').length, algorithm);
  let transcript;
  return (request) => {
    if (!transcript) {
      const [bare, name, nonce] = /(?<=n,,)n=([^,]*),r=(.*)$/.exec(request);
      const answer = `r=${nonce}s,s=${btoa(SALT)},i=${ITERATIONS}`;
      transcript = `${bare},${answer}`;
      return { answer: name === user ? answer : undefined };
    }
    const [, unproved, proof] = /(c=biws,r=.*),p=(.*)$/.exec(request);
    transcript += `,${unproved}`;
    const key = hmac(salted, 'Client Key');
    const expected = hmac(hash(key), transcript).map((byte, index) => byte ^ key[index]);
    const signature = hmac(hmac(salted, 'Server Key'), transcript).toString('base64');
    return { answer: proof === expected.toString('base64') ? `v=${signature}` : undefined, last: true };
  };
}

/**
 * Gives a function that takes each request of a login. It returns the `answer`, if any, and whether that is
 * the `last`.
 */
export function saslExchange(mechanism, user, password) {
  if (mechanism !== 'PLAIN') return scram(`sha${mechanism.slice(-3)}`, user, password);
  return (request) => ({ answer: request.endsWith(`\0${user}\0${password}`) ? '' : undefined, last: true });
}
