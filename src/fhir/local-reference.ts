// The one place that says which resource on a server a literal reference means.

export interface LocalTarget {
  /** `Type/id`. */
  address: string;
  /** Of a reference to one version. */
  versionId?: string;
}

const RELATIVE = /^([A-Z][A-Za-z]+\/[\w.-]+)(?:\/_history\/([\w.-]+))?\/?(?:#.*)?$/;

const isLoopback = ({ hostname }: URL): boolean => ['localhost', '127.0.0.1', '[::1]'].includes(hostname);

function pathUnder(reference: string, base: string): string | undefined {
  if (reference.startsWith(base)) return reference.slice(base.length);
  if (!/^(https?:|\.?\/)/i.test(reference) || !URL.canParse(reference, base)) return undefined;
  const [url, own] = [new URL(reference, base), new URL(base)];
  // Behind a proxy one server has both schemes, and a machine has several names for itself.
  const isSameHost = url.hostname === own.hostname || (isLoopback(url) && isLoopback(own));
  return isSameHost && url.port === own.port && url.pathname.startsWith(own.pathname)
    ? url.pathname.slice(own.pathname.length)
    : undefined;
}

/**
 * Where a reference leads on the server at `base`, which has a closing slash: whether it is relative or a full URL,
 * and with or without a version. Nothing for another server's resource, a contained one or a URN.
 */
export function localTarget(reference: string | undefined, base: string): LocalTarget | undefined {
  const text = reference?.trim() ?? '';
  const [, address, versionId] = RELATIVE.exec(text) ?? RELATIVE.exec(pathUnder(text, base) ?? '') ?? [];
  return address ? { address, versionId } : undefined;
}

export const relativeReference = ({ address, versionId }: LocalTarget): string =>
  versionId ? `${address}/_history/${versionId}` : address;
