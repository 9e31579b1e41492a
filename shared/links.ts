/** The only kind of link that the studio follows, and then in the system's browser. */
export const isWebAddress = (address: string): boolean => /^https?:\/\/[^\s/]/i.test(address);
