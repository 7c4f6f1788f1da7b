import { type Abbreviate, remembering } from '../abbreviate';

/**
 * Logback's `%logger{length}`: parts are cut to one letter, from the left, until the name fits. A length of 0
 * keeps only the last part. From Logback 1.3, which `current` asks for, a name of exactly that length has its
 * first part cut too.
 */
export function abbreviateToLength(length: number, current = false): Abbreviate {
  if (length === 0) return remembering((name) => name.slice(name.lastIndexOf('.') + 1));
  return remembering((name) => {
    const parts = name.split('.');
    let excess = name.length - length;
    const forced = current && excess === 0 ? 1 : 0;
    for (let index = 0; (excess > 0 || index < forced) && index < parts.length - 1; index++) {
      const part = parts[index] as string;
      parts[index] = part.charAt(0);
      excess -= Math.max(0, part.length - 1);
    }
    return parts.join('.');
  });
}
