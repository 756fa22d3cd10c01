/** The fields of google.devtools.build.v1 that Bazel's Build Event Service needs. */
import { message } from '@/lib/formats/reading/protobuf-message';
import { integer, text, type FieldType } from '@/lib/formats/reading/protobuf-types';
import { DELIMITED } from '@/lib/formats/reading/protobuf-wire';
import { packNumbers } from '@/lib/store/packing';

const bytes: FieldType<Buffer> = {
  wireType: DELIMITED,
  read(reader) {
    const end = reader.endOfValue();
    return reader.bytes.subarray(reader.at, (reader.at = end));
  },
  fromJson: () => undefined,
};

const event = message({ streamFinished: [59, message({})], bazelEvent: [60, message({ value: [2, bytes] })] });

export const streamId = message({ buildId: [1, text], invocationId: [6, text] });
export const lifecycleRequest = message({ projectId: [6, text] });
export const streamRequest = message({
  ordered: [4, message({ streamId: [1, bytes], sequence: [2, integer], event: [3, event] })],
  keywords: [5, text, 'repeated'],
  projectId: [6, text],
});

/** As in `--build_event_binary_file`. */
export function withLength(payload: Buffer): Buffer {
  return Buffer.concat([packNumbers([payload.length]), payload]);
}

export function encodeAcknowledgement(stream: Buffer, sequence: number): Buffer {
  const streamTag = (1 << 3) | DELIMITED;
  const sequenceTag = 2 << 3;
  return Buffer.concat([packNumbers([streamTag]), withLength(stream), packNumbers([sequenceTag, sequence])]);
}
