const CONTROLS: Readonly<Record<string, string | undefined>> = {
  0: '\0',
  b: '\b',
  n: '\n',
  r: '\r',
  t: '\t',
  Z: '\x1a',
  // These two keep their backslash, for LIKE to see.
  '%': '\\%',
  _: '\\_',
};

const ESCAPE = /\\(?:u([\da-fA-F]{4})|U([\da-fA-F]{8})|([01][0-7]{2})|([^]))|''|""/g;

/** The value of what stands between two `quote` characters. */
export function unescapeString(body: string, quote: string): string {
  if (!body.includes('\\') && !body.includes(quote)) return body;
  return body.replace(
    ESCAPE,
    (match, short?: string, long?: string, octal?: string, other?: string) => {
      if (other) return CONTROLS[other] ?? other;
      const digits = short ?? long ?? octal;
      if (!digits) return match[0] === quote ? quote : match;
      const code = parseInt(digits, octal ? 8 : 16);
      return code > 0x10ffff ? '\ufffd' : String.fromCodePoint(code);
    },
  );
}
