import * as z from 'zod';

/** The only kind of link that the studio follows, and then in the system's browser. */
export const isWebAddress = (address: string): boolean => /^https?:\/\/[^\s/]/i.test(address);

/** Starts the address of a window that shows one document. */
export const DOCUMENT_ROUTE = '#document?';

/** Of a server that the studio calls. */
export const plainAddressSchema = z
  .string()
  .trim()
  .regex(/^https?:\/\/[^\s/@?#]+(\/[^\s?#]*)?$/i, 'must be an http(s) address without a query, a user or a password');

export const isLoopback = (host: string): boolean => /^(localhost|::1|\[::1\]|127(\.\d{1,3}){3})$/i.test(host);

/** Whether a password or token may be sent there. */
export function isPrivateChannel(address: string): boolean {
  const { protocol, hostname } = new URL(address);
  return protocol === 'https:' || isLoopback(hostname);
}
