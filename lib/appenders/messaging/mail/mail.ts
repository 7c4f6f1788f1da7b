import type { Layout } from '../../../core/components';
import { head } from '../../../message/limits';

/** Who a mail is from and to. */
export interface Envelope {
  readonly from: string;
  readonly to?: string;
  readonly cc?: string;
  readonly bcc?: string;
  readonly replyTo?: string;
}

/** A mail as it waits to be sent. */
export interface Mail extends Envelope {
  readonly subject: string;
  readonly body: string;
  readonly isHtml: boolean;
  readonly time: number;
}

const MAX_SUBJECT = 250;

/** Text as a subject: its first line, without control characters, and of a length that mail programs show. */
export function subjectLine(text: string): string {
  const [first = ''] = text.trimStart().split(/[\r\n\x85\u2028\u2029]/, 1);
  const line = first.replace(/[\x00-\x1f\x7f-\x9f]/g, ' ').trimEnd();
  return line.length > MAX_SUBJECT ? `${head(line, MAX_SUBJECT - 1)}…` : line;
}

/** Makes a mail's body from a layout's records. */
export function bodyOf(records: readonly string[], layout: Layout): Pick<Mail, 'body' | 'isHtml'> {
  return {
    body: (layout.header?.() ?? '') + records.join('') + (layout.footer?.() ?? ''),
    isHtml: /^text\/html/i.test(layout.contentType ?? ''),
  };
}
