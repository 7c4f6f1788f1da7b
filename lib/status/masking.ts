// A status entry can quote what was logged: in the error of a filter, or in a server's answer. So the redaction rules
// of the running configuration apply to the status log too.

/** Hides secrets in the parts of a status entry. */
export interface StatusMask {
  text(text: string): string;
  /** Returns the error itself if it holds no secret, and otherwise a masked copy. */
  error(error: unknown): unknown;
}

/** The topic under which a configuration's components offer a `StatusMask`. */
export const STATUS_MASK_TOPIC = 'statusMask';

let masks: readonly StatusMask[] = [];

/** Replaces the masks. They outlast `shutdown()`, since appenders still report while they close. */
export function setStatusMasks(next: readonly StatusMask[]): void {
  masks = next;
}

/** The text of a status entry with its secrets masked. */
export function maskStatusText(text: string): string {
  return masks.reduce((rest, mask) => mask.text(rest), text);
}

/** The error of a status entry with its secrets masked. */
export function maskStatusError(error: unknown): unknown {
  return masks.reduce((rest, mask) => mask.error(rest), error);
}
