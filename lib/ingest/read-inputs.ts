/** Unpack, decode, detect, parse and assemble: all of an import that comes before the database. */
import { getOrCreate } from '@/lib/collections/collections';
import type { ArchiveEntry, Format, Input } from '@/lib/formats/format';
import { LimitError } from '@/lib/formats/limit-error';
import { anyLog } from '@/lib/formats/log/any-log';
import { ParseError } from '@/lib/formats/parse-error';
import { FORMATS } from '@/lib/formats/registry';
import type { Assembled, RecognisedInput, SkippedFiles } from '@/lib/model/assembled';
import type { ImportOptions } from '@/lib/model/import-options';
import type { RequestError } from '@/lib/runtime/errors';
import { normalisePath } from '@/lib/text/paths';
import { Assembler } from './assemble/assembler';
import { createInput } from './decode/input';
import { dropImplausibleNumbers } from './implausible-numbers';
import * as importErrors from './import-errors';
import { mayHoldBuild, readJobLog } from './job-log/read-job-log';
import { Allowance } from './unpack/allowance';
import { tarEntries } from './unpack/archives';
import { peek, type ByteStream } from './unpack/byte-stream';
import { containerOf } from './unpack/containers';

export interface UploadedFile {
  name: string;
  bytes: ByteStream;
}

interface Place {
  name: string;
  /** Named by the user, not found in a folder or an archive. Such a file is never skipped. */
  isChosen: boolean;
  /** The archive or the top folder that holds it. */
  holder: string;
  /** The archives and compressions around it. A tar.gz in a zip puts three around its files. */
  packing: number;
}

/** How much detectors see: enough for a screen or two of unrelated output before the real start. */
const HEAD_BYTES = 64 * 1024;
const MAX_SKIPPED_NAMES = 20;
const CLAIMING_FORMATS = FORMATS.filter((format) => 'claims' in format);
const MAC_LITTER = /(?:^|\/)(?:__MACOSX\/|\._[^/]*$|\.DS_Store$)/;

export async function readInputs(
  files: Iterable<UploadedFile>,
  { format: formatId, root }: ImportOptions = {},
): Promise<Assembled> {
  const forced = FORMATS.find(({ id }) => id === formatId);
  if (formatId !== undefined && !forced) throw importErrors.refuseFormatName(formatId);
  const reader = new InputReader(forced, new Assembler(root));
  for (const file of files) await reader.readUploaded(file);
  return reader.finish();
}

function relativePath(name: string): string {
  return normalisePath(name).replace(/^\//, '') || 'upload';
}

/** Any other error is our bug, and is passed on unchanged. */
function explained(error: unknown, name: string, format?: Format): unknown {
  if (error instanceof LimitError) return importErrors.refuseLimit(name, error);
  return error instanceof ParseError ? importErrors.refuseParseError(name, error, format) : error;
}

class InputReader {
  private readonly inputs = new Map<string, RecognisedInput>();
  private readonly skipped: SkippedFiles = { count: 0, names: [] };
  private readonly allowance = new Allowance();

  constructor(
    private readonly forced: Format | undefined,
    private readonly assembler: Assembler,
  ) {}

  readUploaded(file: UploadedFile): Promise<void> {
    const name = relativePath(file.name);
    this.allowance.takeFile(name);
    return this.read({ name, isChosen: !name.includes('/'), holder: name.split('/')[0]!, packing: 0 }, file.bytes);
  }

  /** `contentName` is the name without the extensions of the compressions already removed. */
  private async read(place: Place, source: ByteStream, contentName = place.name): Promise<void> {
    if (MAC_LITTER.test(place.name)) return this.skip(place.name);
    const { allowance } = this;
    allowance.checkPacking(place.name, place.packing);
    const { head, stream: peeked, fault } = await peek(source, HEAD_BYTES);
    const container = containerOf(head);
    const packing = place.packing + 1;
    if (container?.type === 'compression') {
      const expanded = allowance.metered(place.name, container.open(peeked));
      return this.read({ ...place, packing }, expanded, contentName.replace(container.ending, ''));
    }
    // Packed content was already counted with its container.
    const stream = place.packing === 0 ? allowance.metered(place.name, peeked) : peeked;
    const claimant = CLAIMING_FORMATS.find((format) => format.claims!(place.name));
    if (claimant) {
      const entriesOf =
        container?.type === 'archive' && container.open === tarEntries
          ? (bytes: ByteStream) => this.counted(place.name, tarEntries(bytes))
          : undefined;
      return this.parse(place, { ...createInput(place.name, head, stream), entriesOf }, fault, claimant);
    }
    if (container?.type === 'unsupported')
      return this.reject(place, importErrors.refuseCompression(place.name, container.title));
    if (!container) return this.parse(place, createInput(contentName, head, stream), fault);

    const recognisedBefore = this.inputs.size;
    try {
      for await (const entry of container.open(stream)) {
        if (entry.type === 'folder') continue;
        const name = `${place.name}/${relativePath(entry.name)}`;
        allowance.takeFile(name);
        allowance.takeBytes(name, entry.inflatedBytes ?? 0);
        if (entry.bytes) await this.read({ name, isChosen: false, holder: place.name, packing }, entry.bytes);
        else this.skip(name);
      }
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      const refusal = importErrors.refuseParseError(place.name, error);
      if (place.isChosen || this.inputs.size > recognisedBefore) throw refusal;
      // A damaged archive in the folder may not be an export at all.
      this.assembler.warn(refusal.message);
      this.skip(place.name);
    }
  }

  private async *counted(name: string, entries: AsyncIterable<ArchiveEntry>): AsyncGenerator<ArchiveEntry> {
    for await (const entry of entries) {
      this.allowance.takeFile(name);
      yield entry;
    }
  }

  finish(): Assembled {
    const inputs = [...this.inputs.values()];
    if (inputs.length === 0) throw importErrors.refuseNothingKnown(this.skipped);
    let assembled: ReturnType<Assembler['finish']>;
    try {
      assembled = this.assembler.finish();
    } catch (error) {
      throw explained(error, inputs.map(({ name }) => name).join(', '));
    }
    if (assembled.parts.length + assembled.builds.length === 0) {
      throw importErrors.refuseNothingFound(
        inputs.map(({ name }) => name),
        assembled.warnings[0],
      );
    }
    dropImplausibleNumbers(assembled);
    return { ...assembled, ...this.assembler.redactor.names({ inputs, skipped: this.skipped }) };
  }

  private async parse(
    place: Place,
    input: Input,
    unpackError: ParseError | undefined,
    claimant?: Format,
  ): Promise<void> {
    const isBlank = input.head.trim() === '' && input.headBytes.length < HEAD_BYTES;
    const isForced = !isBlank && (place.isChosen || this.forced?.detect(input));
    const format =
      claimant ?? (isForced ? this.forced : undefined) ?? FORMATS.find((candidate) => candidate.detect(input));
    let formats: Format[] = [];
    try {
      if (format ? format.console || format === anyLog : !isBlank && mayHoldBuild(input, place.isChosen)) {
        const hint = { format, isForced: Boolean(isForced && this.forced), isChosen: place.isChosen };
        formats = await readJobLog(input, hint, this.assembler);
      } else if (format) {
        await format.parse(input, this.assembler);
        formats = [format];
      }
    } catch (error) {
      if (format ?? place.isChosen) throw explained(error, place.name, format);
      if (!(error instanceof ParseError || error instanceof LimitError)) throw error;
    }
    if (formats.length === 0) {
      if (unpackError) return this.reject(place, importErrors.refuseParseError(place.name, unpackError));
      return this.reject(
        place,
        isBlank ? importErrors.refuseEmpty(place.name) : importErrors.refuseUnknown(place.name),
      );
    }
    for (const { id, isTree } of formats) {
      const name = isTree ? place.holder : place.name;
      getOrCreate(this.inputs, `${id} ${name}`, () => ({ name, format: id, fileCount: 0 })).fileCount++;
    }
  }

  private reject(place: Place, refusal: RequestError): void {
    if (place.isChosen) throw refusal;
    this.skip(place.name);
  }

  private skip(name: string): void {
    if (this.skipped.count++ < MAX_SKIPPED_NAMES) this.skipped.names.push(name);
  }
}
