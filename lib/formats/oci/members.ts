import { createHash } from 'node:crypto';
import type { Collector, Input, Output } from '../format';
import { emitImage } from './emit-image';
import { readLayer } from './layer';
import { findImages, nameImages } from './manifests';
import type { Member } from './manifests';

/** Far more than any manifest or configuration. A larger blob is an attestation, or a layer that cannot be read. */
const MAX_DOCUMENT_BYTES = 8 << 20;

/** The files of an image come in any order, and the manifest that says what they are often comes last. */
export class Members implements Collector {
  private readonly byName = new Map<string, Member>();

  constructor(private readonly output: Output) {}

  async read(input: Input): Promise<void> {
    const hash = createHash('sha256');
    const hashed = async function* (): AsyncGenerator<Buffer> {
      for await (const chunk of input.bytes()) {
        hash.update(chunk);
        yield chunk;
      }
    };
    const content = input.entriesOf
      ? { layer: await readLayer(input.entriesOf(withEnd(hashed()))) }
      : await readDocument(hashed());
    this.byName.set(input.name, { ...content, digest: hash.digest('hex') });
  }

  finish(): void {
    const images = findImages(this.byName, (message) => this.output.warn(message));
    const names = nameImages(images);
    images.forEach((image, at) => emitImage(names[at]!, image, this.output));
    if (images.length === 0) this.output.warn('There are parts of a container image, but no manifest that joins them.');
    if (images.length > 1)
      this.output.warn(
        `There are ${images.length} images: ${names.join(', ')}. Choose one on the Image page, or with --image.`,
      );
  }
}

/** Some tools leave out the padding and the end of a layer. Its digest shows whether it is complete. */
async function* withEnd(tar: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let length = 0;
  for await (const chunk of tar) {
    length += chunk.length;
    yield chunk;
  }
  yield Buffer.alloc(1024 + (-length & 511));
}

async function readDocument(bytes: AsyncIterable<Buffer>): Promise<Omit<Member, 'digest'>> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of bytes) if ((length += chunk.length) <= MAX_DOCUMENT_BYTES) chunks.push(chunk);
  if (length > MAX_DOCUMENT_BYTES) return {};
  const whole = Buffer.concat(chunks);
  // An empty tar has no signature.
  return whole.some((byte) => byte !== 0) ? { text: whole.toString() } : { layer: [] };
}
