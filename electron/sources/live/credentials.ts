import { describeError, StudioError } from '#shared/errors.ts';
import { type LiveSource, nameTokenVariable } from '#shared/live-sources.ts';

type Addressed = Pick<LiveSource, 'name' | 'url'>;

/** The address is part of the key, so a source that is pointed somewhere else does not take its token along. */
async function keyStoreEntry({ name, url }: Addressed) {
  const { AsyncEntry } = await import('@napi-rs/keyring');
  return new AsyncEntry('Support Studio', `${name} at ${new URL(url).origin}`);
}

/** From the environment, or else the system's key store. A machine without a key store has no token in it. */
export async function findSourceToken(source: Addressed): Promise<string | undefined> {
  const stored = () => keyStoreEntry(source).then((entry) => entry.getPassword());
  return process.env[nameTokenVariable(source.name)] || ((await stored().catch(() => undefined)) ?? undefined);
}

export async function storeToken(source: Addressed, token: string): Promise<void> {
  try {
    const entry = await keyStoreEntry(source);
    await (token ? entry.setPassword(token) : entry.deleteCredential());
  } catch (error) {
    throw new StudioError(
      'workspace',
      `The system's key store cannot be used (${describeError(error)}). Put the token in the environment variable ${nameTokenVariable(source.name)} instead.`,
    );
  }
}
