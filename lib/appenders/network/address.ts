/** The host and port of a server. */
export interface Address {
  readonly host: string;
  readonly port: number;
}

const FORM = /^(?:\[(?<literal>[\da-f:.]+(?:%\w+)?)\]|(?<name>[^\s:/@[\]]+))(?::(?<port>\d+))?$/i;

/**
 * Whether a text still holds an undefined variable. That has been reported already, and the variable may well
 * be defined where the file is deployed, so such a text is not validated.
 */
export function isUnresolved(text: string): boolean {
  return /\$\{|_IS_UNDEFINED/.test(text);
}

/** Reads `host`, `host:port` or `[::1]:port`. */
export function parseAddress(text: string, defaultPort: number): Address {
  const parts = FORM.exec(text)?.groups;
  const port = Number(parts?.port ?? defaultPort);
  if (!parts || port < 1 || port > 65_535)
    throw new Error(
      `"${text.replace(/.*@/, '***@')}" is not an address; write it like logs.example.com:4560`,
    );
  return { host: (parts.literal ?? parts.name) as string, port };
}

/** Throws unless each text is an address. Returns the texts. */
export function checkAddresses(texts: string[]): string[] {
  for (const text of texts) if (!isUnresolved(text)) parseAddress(text, 1);
  return texts;
}

/** Writes an address in the form that `parseAddress` reads. */
export function addressText({ host, port }: Address): string {
  return host.includes(':') ? `[${host}]:${port}` : `${host}:${port}`;
}
