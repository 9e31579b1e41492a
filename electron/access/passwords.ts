import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';

interface Cost {
  N: number;
  r: number;
  p: number;
}

/** One of OWASP's settings for scrypt. It is stored with each hash, so it can be raised. */
const COST: Cost = { N: 2 ** 15, r: 8, p: 3 };

const derive = (password: string, salt: Buffer, cost: Cost): Promise<Buffer> =>
  new Promise((resolve, reject) =>
    scrypt(password.normalize('NFKC'), salt, 32, { ...cost, maxmem: 256 * cost.N * cost.r }, (error, key) =>
      error ? reject(error) : resolve(key),
    ),
  );

export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16);
  const key = await derive(password, salt, COST);
  return JSON.stringify({ scrypt: COST, salt: salt.toString('base64'), key: key.toString('base64') });
}

/** Takes as long without a hash, so that the time does not tell which users exist. */
export async function isPassword(password: string, hash: string | null | undefined): Promise<boolean> {
  const stored: { scrypt: Cost; salt: string; key?: string } = hash ? JSON.parse(hash) : { scrypt: COST, salt: '' };
  const key = await derive(password, Buffer.from(stored.salt, 'base64'), stored.scrypt);
  return stored.key !== undefined && timingSafeEqual(key, Buffer.from(stored.key, 'base64'));
}
