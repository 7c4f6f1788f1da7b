/** Whether an age is written like `6M`, which is read as minutes but is more often meant as months. */
export function mayMeanMonths(age: string): boolean {
  return /^[\d.]+\s*M$/.test(age);
}

/** The message for such an age. */
export function monthsAdvice(age: string): string {
  return `the M of "${age}" stands for minutes, not months; write days, as in 180d, or spell it min`;
}
