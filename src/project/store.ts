import { createHash, randomUUID } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { deserialize, serialize } from 'node:v8';
import { renameWhenFree } from './file-system.ts';

const DIGEST_BYTES = 32;

function checksumOf(bytes: Uint8Array): Buffer {
  return createHash('sha256').update(bytes).digest();
}

/** Writes whole or not at all, and with a digest, so that neither a second build nor a damaged disk gives wrong data. */
export function store(path: string, value: unknown): void {
  const bytes = serialize(value);
  const temporary = `${path}.${randomUUID()}`;
  writeFileSync(temporary, checksumOf(bytes));
  writeFileSync(temporary, bytes, { flag: 'a' });
  renameWhenFree(temporary, path);
}

function intactBytes(path: string): Buffer | undefined {
  try {
    const bytes = readFileSync(path);
    const content = bytes.subarray(DIGEST_BYTES);
    return checksumOf(content).equals(bytes.subarray(0, DIGEST_BYTES)) ? content : undefined;
  } catch {
    return undefined;
  }
}

export function isIntact(path: string): boolean {
  return intactBytes(path) !== undefined;
}

export function retrieve<Value>(path: string): Value {
  const bytes = intactBytes(path);
  if (!bytes) throw new Error(`${path} was removed or damaged during the build. Build again.`);
  return deserialize(bytes);
}
