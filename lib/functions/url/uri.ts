// URIs as `java.net.URI` reads them (RFC 2396), which is stricter than `URL` and changes nothing.

/** The parts as they were written. One such as `mailto:a@b` has only a scheme and a fragment. */
export interface Uri {
  readonly scheme?: string;
  readonly authority?: string;
  readonly userInfo?: string;
  readonly host?: string;
  readonly path?: string;
  readonly query?: string;
  readonly fragment?: string;
}

const LAYOUT = /^(?:([^:/?#]*):)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#([^#]*))?$/;
const SERVER = /^(?:([^@[\]]*)@)?(\[[^\]]*\]|[a-zA-Z0-9.-]+)(?::(\d*))?$/;
const LABEL = /^(?!-)[a-zA-Z0-9-]+(?<!-)$/;
const NEVER_ALLOWED = /[\p{Cc}\p{Z}"<>\\^`{|}]/u;
const BAD_ESCAPE = /%(?![0-9a-fA-F]{2})/;
const MAX_PORT = 2 ** 31 - 1;

function isIpv4(address: string): boolean {
  return /^\d+(\.\d+){3}$/.test(address) && address.split('.').every((part) => Number(part) < 256);
}

function isIpv6(address: string): boolean {
  const last = address.slice(address.lastIndexOf(':') + 1);
  const halves = (isIpv4(last) ? `${address.slice(0, -last.length)}0:0` : address).split('::');
  const groups = halves.flatMap((half) => (half ? half.split(':') : []));
  const complete =
    halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8;
  return complete && groups.every((group) => /^[0-9a-fA-F]{1,4}$/.test(group));
}

function isHost(host: string): boolean {
  if (host.startsWith('[')) return isIpv6(host.slice(1, -1).replace(/%[\w.]+$/, ''));
  const labels = host.replace(/\.$/, '').split('.');
  const named = labels.length === 1 || /^[a-zA-Z]/.test(labels[labels.length - 1]);
  return named ? labels.every((label) => LABEL.test(label)) : isIpv4(host);
}

/** An authority that names no server, such as `a_b`, is allowed but has no host. */
function parseAuthority(authority: string): Uri | undefined {
  const [, userInfo, host, port] = SERVER.exec(authority) ?? [];
  if (host && isHost(host) && Number(port ?? 0) <= MAX_PORT) return { authority, userInfo, host };
  return /[[\]]/.test(authority) ? undefined : { authority: authority || undefined };
}

export function parseUri(text: string): Uri | undefined {
  const match = LAYOUT.exec(text);
  if (!match || NEVER_ALLOWED.test(text)) return undefined;
  const [, scheme, authority, path, query, fragment] = match;
  if (scheme !== undefined && !/^[a-zA-Z][a-zA-Z0-9+.-]*$/.test(scheme)) return undefined;
  const zoneless = authority?.replace(/%[\w.]+\](?=(:\d*)?$)/, ']');
  if ([zoneless, path, query, fragment].some((part) => BAD_ESCAPE.test(part ?? '')))
    return undefined;
  if (scheme && authority === undefined && !path.startsWith('/')) {
    return path || query !== undefined ? { scheme, fragment } : undefined;
  }
  if (/[[\]]/.test(path) || (authority === '' && !path && (query ?? fragment) === undefined)) {
    return undefined;
  }
  const server = parseAuthority(authority ?? '');
  return server && { scheme, ...server, path, query, fragment };
}
