/**
 * Events contain the builder's whole environment, and must be stored before they are acknowledged. So they are
 * encrypted with a key derived from values that Bazel sends with every stream and that we never store: the request's
 * random id and the token.
 */
import { createCipheriv, createDecipheriv, createHash, randomBytes } from 'node:crypto';
import { promisify } from 'node:util';
import { deflateRaw, inflateRaw } from 'node:zlib';

const CIPHER = 'aes-256-gcm';
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

export function keyOfStream(buildId: string, token: string): Buffer {
  return createHash('sha256')
    .update(JSON.stringify(['events', buildId, token]))
    .digest();
}

export async function seal(key: Buffer, events: Buffer): Promise<Buffer> {
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv(CIPHER, key, nonce);
  const body = [cipher.update(await promisify(deflateRaw)(events)), cipher.final()];
  return Buffer.concat([nonce, cipher.getAuthTag(), ...body]);
}

/** Undefined if the key does not match. */
export async function unseal(key: Buffer, sealed: Buffer): Promise<Buffer | undefined> {
  const decipher = createDecipheriv(CIPHER, key, sealed.subarray(0, NONCE_BYTES));
  decipher.setAuthTag(sealed.subarray(NONCE_BYTES, NONCE_BYTES + TAG_BYTES));
  const packed = decipher.update(sealed.subarray(NONCE_BYTES + TAG_BYTES));
  try {
    decipher.final();
  } catch {
    return undefined;
  }
  return promisify(inflateRaw)(packed);
}
