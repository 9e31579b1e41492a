/** The only kind of link that the studio follows, and then in the system's browser. */
export const isWebAddress = (address: string): boolean => /^https?:\/\/[^\s/]/i.test(address);

/** Starts the address of a window that shows one document. */
export const DOCUMENT_ROUTE = '#document?';
