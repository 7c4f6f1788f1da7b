// V8 keeps the texts of the last 16,000 numbers in a cache. Ids and durations seldom repeat, so they gain nothing
// from it, and each garbage collection must copy all those texts. Joining groups of three digits avoids the cache.

/** The texts of the numbers from 0 to 999 in one form, each made when it is first needed. */
const table = (): (string | undefined)[] => new Array<undefined>(1000).fill(undefined);
const leadingGroups = table();
const paddedGroups = table();
const fractions = table();

function integerText(value: number): string {
  if (value < 1000) return (leadingGroups[value] ??= value.toFixed(0));
  const last = value % 1000;
  return integerText((value - last) / 1000) + (paddedGroups[last] ??= last.toFixed(0).padStart(3, '0'));
}

/** The same as `String(value)`, but faster for a positive number below a billion that has at most three decimals. */
export function numberText(value: number): string {
  if (value >= 0 && value < 1e9) {
    const whole = value | 0;
    if (whole === value) return integerText(whole);
    const thousandths = Math.round(value * 1000);
    const fraction = (thousandths - whole * 1000) | 0;
    // Division is rounded correctly, so this holds exactly if those digits are read back as the same number.
    if (thousandths / 1000 === value)
      return integerText(whole) + (fractions[fraction] ??= `${fraction / 1000}`.slice(1));
  }
  // This conversion must stand in one place only. V8 merges two of them into one that runs for every number.
  return `${value}`;
}
