/** The same for a document in whichever source it is found: a 53-bit hash of its id and title. */
export function identityOf({ id, title }: { id: string; title: string }): number {
  const text = `${id}\n${title.trim()}`;
  let low = 0x811c9dc5;
  let high = 0x9e3779b9;
  for (let index = 0; index < text.length; index++) {
    low = Math.imul(low ^ text.charCodeAt(index), 0x01000193);
    high = Math.imul(high ^ text.charCodeAt(index), 0x85ebca6b) ^ (high >>> 13);
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}
