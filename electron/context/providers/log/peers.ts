const ABOUT_THE_NETWORK =
  /connect|route to|refused|unreachable|timed? ?out|address|resolve|upstream|socket|handshake|dial /i;
const PEER =
  /(?<![\w.@/-])(from )?(?:[a-z][a-z+]{1,12}:\/\/(?:[^\s/@]*@)?([a-z\d][\w.-]*)|(?:([a-z][\w.-]*)?\/)?(\d{1,3}(?:\.\d{1,3}){3})(?=:\d{2,5})|([a-z][\w.-]*)(?=:\d{2,5}(?!\w|[:.]\d)))(?::(\d{2,5}))?/gi;
const NOT_A_PEER =
  /\.(?:java|scala|kt|py|go|cs|[cm]?[jt]s|rb|php|c|cpp|h)$|^(?:localhost|127\..*|0\.0\.0\.0|line|port|code|id|pid|time)$/i;
const MOST_PEERS = 3;

export interface Peer {
  name: string;
  address?: string;
  port?: string;
}

/** The machines that a message about a network failure says it tried to reach. */
export function peersIn(message: string): Peer[] {
  if (!ABOUT_THE_NETWORK.test(message)) return [];
  // What follows `see` is a pointer to documentation.
  const matches = [...message.replace(/\bsee:? .*/i, '').matchAll(PEER)];
  return matches
    .flatMap(([, isOrigin, inUrl, resolved, address, named, port]) => {
      const name = inUrl ?? resolved ?? address ?? named ?? '';
      const isMessageCode = /^[A-Z\d_]+$/.test(name);
      return isOrigin || isMessageCode || NOT_A_PEER.test(name) ? [] : [{ name, address, port }];
    })
    .slice(0, MOST_PEERS);
}
