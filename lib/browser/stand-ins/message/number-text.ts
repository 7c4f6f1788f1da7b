/** A browser logs too little to gain from the faster way. */
export const numberText: (value: number) => string = String;
