/** Unpack, decode, detect, parse and assemble: all of an import that comes before the database. */
import { Fault } from '@/lib/formats/fault';
import type { Format, Input } from '@/lib/formats/format';
import { FORMATS } from '@/lib/formats/registry';
import type { Assembled, RecognisedInput, SkippedFiles } from '@/lib/model/assembled';
import { getOrCreate } from '@/lib/model/collections';
import { Refusal } from '@/lib/model/errors';
import type { ImportOptions } from '@/lib/model/import-options';
import { normalisePath } from '@/lib/model/paths';
import { Assembler } from './assemble/assembler';
import { createInput } from './decode/input';
import * as refusals from './refusals';
import { peek, type ByteStream } from './unpack/byte-stream';
import { containerOf } from './unpack/containers';

export interface UploadedFile {
  name: string;
  bytes: ByteStream;
}

interface Place {
  name: string;
  /** Named by the person, not found in a folder or an archive. Such a file is never skipped. */
  isChosen: boolean;
  /** The archive or the top folder that holds it. */
  holder: string;
  nesting: number;
}

/** What detectors see: room for a screen or two of chatter before the real start. */
const HEAD_BYTES = 64 * 1024;
/** A tar.gz in a zip in a zip is three archives and one compression deep. */
const MAX_NESTING = 8;
const MAX_SKIPPED_NAMES = 20;
const MAC_LITTER = /(?:^|\/)(?:__MACOSX\/|\._[^/]*$|\.DS_Store$)/;

export async function readInputs(
  files: Iterable<UploadedFile>,
  { format: formatId, root }: ImportOptions = {},
): Promise<Assembled> {
  const forced = FORMATS.find(({ id }) => id === formatId);
  if (formatId !== undefined && !forced) throw refusals.refuseFormatName(formatId);
  const reader = new InputReader(forced, new Assembler(root));
  for (const file of files) {
    const name = relativePath(file.name);
    await reader.read({ name, isChosen: !name.includes('/'), holder: name.split('/')[0]!, nesting: 0 }, file.bytes);
  }
  return reader.finish();
}

function relativePath(name: string): string {
  return normalisePath(name).replace(/^\//, '') || 'upload';
}

class InputReader {
  private readonly inputs = new Map<string, RecognisedInput>();
  private readonly skipped: SkippedFiles = { count: 0, names: [] };

  constructor(
    private readonly forced: Format | undefined,
    private readonly assembler: Assembler,
  ) {}

  /** `contentName` is the name without the endings of compressions already undone. */
  async read(place: Place, source: ByteStream, contentName = place.name): Promise<void> {
    if (MAC_LITTER.test(place.name)) return this.skip(place.name);
    if (place.nesting > MAX_NESTING) {
      throw new Refusal('too_large', `${place.name} is packed more than ${MAX_NESTING} levels deep. Unpack it first.`);
    }
    const { head, stream, fault } = await peek(source, HEAD_BYTES);
    const container = containerOf(head);
    const nesting = place.nesting + 1;
    if (container?.type === 'compression') {
      return this.read({ ...place, nesting }, container.open(stream), contentName.replace(container.ending, ''));
    }
    if (container?.type === 'unsupported')
      return this.reject(place, refusals.refuseCompression(place.name, container.title));
    if (!container) return this.parse(place, createInput(contentName, head, stream), fault);

    const recognisedBefore = this.inputs.size;
    try {
      for await (const entry of container.open(stream)) {
        const name = `${place.name}/${relativePath(entry.name)}`;
        if (entry.bytes) await this.read({ name, isChosen: false, holder: place.name, nesting }, entry.bytes);
        else this.skip(name);
      }
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      const refusal = refusals.refuseFault(place.name, error);
      if (place.isChosen || this.inputs.size > recognisedBefore) throw refusal;
      // A damaged archive that happens to lie in the folder need not be an export at all.
      this.assembler.warn(refusal.message);
      this.skip(place.name);
    }
  }

  finish(): Assembled {
    const inputs = [...this.inputs.values()];
    if (inputs.length === 0) throw refusals.refuseNothingKnown(this.skipped);
    let assembled: ReturnType<Assembler['finish']>;
    try {
      assembled = this.assembler.finish();
    } catch (error) {
      throw error instanceof Fault ? refusals.refuseFault(inputs.map(({ name }) => name).join(', '), error) : error;
    }
    if (assembled.parts.length + assembled.builds.length === 0) {
      throw refusals.refuseNothingFound(inputs.map(({ name }) => name));
    }
    return { ...assembled, inputs, skipped: this.skipped };
  }

  private async parse(place: Place, input: Input, unpackFault: Fault | undefined): Promise<void> {
    const isBlank = input.head.trim() === '' && input.headBytes.length < HEAD_BYTES;
    const isForced = !isBlank && (place.isChosen || this.forced?.detect(input));
    const format = (isForced ? this.forced : undefined) ?? FORMATS.find((candidate) => candidate.detect(input));
    if (!format) {
      if (unpackFault) return this.reject(place, refusals.refuseFault(place.name, unpackFault));
      return this.reject(place, isBlank ? refusals.refuseEmpty(place.name) : refusals.refuseUnknown(place.name));
    }
    try {
      await format.parse(input, this.assembler);
    } catch (error) {
      throw error instanceof Fault ? refusals.refuseFault(place.name, error, format) : error;
    }
    const name = format.isTree ? place.holder : place.name;
    getOrCreate(this.inputs, `${format.id} ${name}`, () => ({ name, format: format.id, fileCount: 0 })).fileCount++;
  }

  private reject(place: Place, refusal: Refusal): void {
    if (place.isChosen) throw refusal;
    this.skip(place.name);
  }

  private skip(name: string): void {
    if (this.skipped.count++ < MAX_SKIPPED_NAMES) this.skipped.names.push(name);
  }
}
