import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from 'node:crypto';
import { registeredObject } from '../../../plugins/objects';
import { BlanketRefusal } from '../../delivery/transport';

const CIPHER = 'aes-256-gcm';
const NONCE_SIZE = 12;
const TAG_SIZE = 16;

/** Encrypts events for as long as they wait in the spool. */
export class SpoolCipher {
  private readonly key: Buffer;

  /** `provider` is the name under which the secret is registered. */
  constructor(private readonly provider: string) {
    const secret = registeredObject(provider);
    if (!(secret instanceof Uint8Array) || secret.length < 16)
      throw new Error(`the keyProvider "${provider}" must be a Buffer of at least 16 random bytes`);
    this.key = Buffer.from(hkdfSync('sha256', secret, '', 'logwright spool', 32));
  }

  encrypt(plain: Buffer): Buffer {
    const nonce = randomBytes(NONCE_SIZE);
    const cipher = createCipheriv(CIPHER, this.key, nonce);
    return Buffer.concat([nonce, cipher.update(plain), cipher.final(), cipher.getAuthTag()]);
  }

  decrypt(encrypted: Buffer): Buffer {
    try {
      const decipher = createDecipheriv(CIPHER, this.key, encrypted.subarray(0, NONCE_SIZE));
      decipher.setAuthTag(encrypted.subarray(-TAG_SIZE));
      return Buffer.concat([decipher.update(encrypted.subarray(NONCE_SIZE, -TAG_SIZE)), decipher.final()]);
    } catch {
      throw new BlanketRefusal(
        `the spool was not written with the key "${this.provider}"; restore that key, or empty dataDir`,
      );
    }
  }
}
