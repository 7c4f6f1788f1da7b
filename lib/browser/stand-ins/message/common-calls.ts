/** A browser logs too little to gain from the fast paths, so every call is read in the general way. */
export function readCommonCall(): undefined {
  return undefined;
}
