import { createGunzip } from 'node:zlib';
import { Decompress, ZstdErrorCode } from 'fzstd';
import { ParseError } from '@/lib/formats/parse-error';
import { codeOf } from '@/lib/runtime/errors';
import type { ByteStream } from './byte-stream';
import { ZstdHeaders } from './zstd-headers';

/** Small enough that even a highly compressed slice expands to tens of megabytes, not gigabytes. */
const GZIP_SLICE_BYTES = 32 * 1024;
const ZSTD_SLICE_BYTES = 2 * 1024;

async function* inSlices(source: ByteStream, sizeBytes: number): ByteStream {
  for await (const chunk of source) {
    for (let at = 0; at < chunk.length; at += sizeBytes) yield chunk.subarray(at, at + sizeBytes);
  }
}

/**
 * Driven manually because a piped stream drops its buffered output on an error, and a truncated log needs that output.
 */
export async function* gunzip(source: ByteStream): ByteStream {
  const inflater = createGunzip({ chunkSize: 256 * 1024 });
  const inflated: Buffer[] = [];
  let settle: (error?: Error | null) => void = () => undefined;
  inflater.on('data', (chunk: Buffer) => inflated.push(chunk));
  inflater.on('error', (error) => settle(error));
  inflater.on('close', () => settle());

  async function* advance(start: () => void): ByteStream {
    const error = await new Promise<Error | null | undefined>((resolve) => {
      settle = resolve;
      start();
    });
    yield* inflated.splice(0);
    if (codeOf(error) === 'Z_BUF_ERROR') throw ParseError.truncated('inside its gzip data');
    if (error) throw ParseError.malformed(`its gzip data is damaged (${error.message})`);
  }

  for await (const slice of inSlices(source, GZIP_SLICE_BYTES)) {
    if (!inflater.destroyed) yield* advance(() => inflater.write(slice, settle));
  }
  if (!inflater.destroyed) yield* advance(() => inflater.end());
}

export async function* unzstd(source: ByteStream): ByteStream {
  const decoded: Buffer[] = [];
  const decoder = new Decompress((chunk) => decoded.push(Buffer.from(chunk)));
  function* push(slice: Uint8Array, isLast: boolean): Generator<Buffer> {
    let fault: ParseError | undefined;
    try {
      decoder.push(slice, isLast);
    } catch (error) {
      const isCut = (error as { code?: unknown }).code === ZstdErrorCode.UnexpectedEOF;
      fault = isCut ? ParseError.truncated('inside its zstd data') : ParseError.malformed('its zstd data is damaged');
    }
    yield* decoded.splice(0);
    if (fault) throw fault;
  }
  const headers = new ZstdHeaders();
  for await (const slice of inSlices(source, ZSTD_SLICE_BYTES)) {
    headers.check(slice);
    yield* push(slice, false);
  }
  yield* push(new Uint8Array(), true);
}
