/** Stands for a credential. */
export const MASK = '[REDACTED]';

const CREDENTIAL_WORD =
  /pass(w|phrase|code)|pwd|secret|token|bearer|credential|signature|session|cookie|authoriz|authentication|assertion|jwt/;
const CREDENTIAL_ENDING = /(^|[-_.[]|api|access|private)(auth|key|sig|otp|pass|sid)]?$|^code$/;
const CAMEL_CASE_ENDING = /[a-z\d](Auth|Key|Sig|Otp|Pass|Sid)]?$/;
const USER_INFO = /(:\/\/)[^\s/?#]*@/g;
// A name cannot hold what starts a match, so the search is linear.
const PARAMETER_NAME = /[?&;#]([^\s?&;#=]+)=/g;
const PARAMETER = /([?&;#])([^\s?&;#=]+)=([^\s&#]*)/g;

function decoded(name: string): string {
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

/** Tells credentials by the names that they go under, in headers and URLs. */
export class Masker {
  private readonly chosen: ReadonlyMap<string, boolean>;

  /** Names are matched whole, in any letter case. */
  constructor(mask: readonly string[] = [], unmask: readonly string[] = []) {
    const marked = (names: readonly string[], hidden: boolean): [string, boolean][] =>
      names.map((name) => [name.toLowerCase(), hidden]);
    this.chosen = new Map([...marked(unmask, false), ...marked(mask, true)]);
  }

  /** Whether what goes under this name is to be masked. */
  hides(name: string): boolean {
    const lower = name.toLowerCase();
    const chosen = this.chosen.get(lower);
    if (chosen !== undefined) return chosen;
    return CREDENTIAL_WORD.test(lower) || CREDENTIAL_ENDING.test(lower) || CAMEL_CASE_ENDING.test(name);
  }

  /** A text whose URLs have their user information and their credential parameters masked. */
  urls(text: string): string {
    if (!/[=@]/.test(text)) return text;
    return text
      .replace(USER_INFO, `$1${MASK}@`)
      .replace(PARAMETER, (whole, start: string, name: string, value: string) =>
        this.hides(decoded(name)) || this.holdsCredential(value) ? `${start}${name}=${MASK}` : whole,
      );
  }

  /** A value may itself be a URL, as in `?next=/reset?token=1`. */
  private holdsCredential(value: string): boolean {
    if (!/[=%]/.test(value)) return false;
    return [...decoded(value).matchAll(PARAMETER_NAME)].some(([, name]) => this.hides(name as string));
  }
}
