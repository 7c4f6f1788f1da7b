/** Stands for a credential. */
export const MASK = '[REDACTED]';

/**
 * The source of a regular expression. A name that contains one of these words is taken to hold a credential.
 */
export const CREDENTIAL_WORDS =
  'pass(?:w|phrase|code)|pwd|secret|token|bearer|credential|signature|cookie|authoriz|authentication|assertion|jwt|(?:api|access|private).?key';

const CREDENTIAL_WORD = new RegExp(`${CREDENTIAL_WORDS}|^(auth|pass)$`);
// In a header or a query, short and common words name credentials too.
const PARAMETER_WORD = /session|(^|[-_.[]|api|access|private)(auth|key|sig|otp|pass|sid)]?$|^code$/;
const CAMEL_CASE_ENDING = /[a-z\d](Auth|Key|Sig|Otp|Pass|Sid)]?$/;
const MAX_REMEMBERED_NAMES = 500;
const MAX_REMEMBERED_LENGTH = 64;
const USER_INFO = /(:\/\/)[^\s/?#]*@/g;
// A name cannot contain a character that starts a match, so the search takes linear time.
const PARAMETER_NAME = /[?&;#]([^\s?&;#=]+)=/g;
const PARAMETER = /([?&;#])([^\s?&;#=]+)=([^\s&#]*)/g;

function decoded(name: string): string {
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

/** Whether a setting or a property of this name holds a credential. */
export function isSecretName(name: string): boolean {
  return CREDENTIAL_WORD.test(name.toLowerCase());
}

/** Whether a header or a URL's parameter of this name holds a credential. */
export function isSecretParameter(name: string): boolean {
  return isSecretName(name) || PARAMETER_WORD.test(name.toLowerCase()) || CAMEL_CASE_ENDING.test(name);
}

/** A text whose URLs have their user name and password masked. */
export function withUserInfoMasked(text: string, mask: string): string {
  return text.includes('@') ? text.replace(USER_INFO, `$1${mask}@`) : text;
}

/** A text whose URLs have the values of some parameters masked. */
export function withParametersMasked(text: string, hides: (name: string) => boolean, mask: string): string {
  // A value may itself be a URL, as in `?next=/reset?token=1`.
  const holdsCredential = (value: string): boolean =>
    /[=%]/.test(value) &&
    [...decoded(value).matchAll(PARAMETER_NAME)].some(([, name]) => hides(name as string));
  return text.replace(PARAMETER, (whole, start: string, name: string, value: string) =>
    hides(decoded(name)) || holdsCredential(value) ? `${start}${name}=${mask}` : whole,
  );
}

/** Recognises and masks credentials in headers and URLs, by the names of the headers and parameters. */
export class Masker {
  private readonly chosen: ReadonlyMap<string, boolean>;
  /** A service sees the same few names in every request. */
  private readonly known = new Map<string, boolean>();

  /** Names are matched whole, in any letter case. */
  constructor(
    masked: readonly string[] = [],
    unmask: readonly string[] = [],
    private readonly mask = MASK,
  ) {
    const marked = (names: readonly string[], hidden: boolean): [string, boolean][] =>
      names.map((name) => [name.toLowerCase(), hidden]);
    this.chosen = new Map([...marked(unmask, false), ...marked(masked, true)]);
  }

  /** Whether what goes under this name is to be masked. */
  hides(name: string): boolean {
    let hidden = this.known.get(name);
    if (hidden !== undefined) return hidden;
    hidden = this.chosen.get(name.toLowerCase()) ?? isSecretParameter(name);
    if (this.known.size >= MAX_REMEMBERED_NAMES) this.known.clear();
    if (name.length <= MAX_REMEMBERED_LENGTH) this.known.set(name, hidden);
    return hidden;
  }

  /** A text whose URLs have their user information and their credential parameters masked. */
  urls(text: string): string {
    const masked = withUserInfoMasked(text, this.mask);
    return this.mayHaveCredential(masked)
      ? withParametersMasked(masked, (name) => this.hides(name), this.mask)
      : masked;
  }

  /**
   * A quick check that lets most URLs skip the slower `replace`, since they have only ordinary parameters.
   */
  private mayHaveCredential(text: string): boolean {
    if (text.includes('%')) return true;
    let start = -1;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      // These are the characters ? & ; # and =.
      if (code === 63 || code === 38 || code === 59 || code === 35) start = at + 1;
      else if (code === 61 && start >= 0) {
        if (this.hides(text.slice(start, at))) return true;
        start = -1;
      }
    }
    return false;
  }
}
