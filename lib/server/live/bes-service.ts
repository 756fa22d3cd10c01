/** Bazel's Build Event Service: `--bes_backend`. docs/builds.md says how to use it. */
import {
  Server,
  ServerCredentials,
  status,
  type MethodDefinition,
  type sendUnaryData,
  type ServerDuplexStream,
  type ServerUnaryCall,
} from '@grpc/grpc-js';
import type { Duplex } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { ParseError } from '@/lib/formats/parse-error';
import { importOptions, projectSlug } from '@/lib/model/import-options';
import { RequestError, type ErrorCode } from '@/lib/runtime/errors';
import { limitOf, MEGABYTE } from '@/lib/runtime/limits';
import { CLIENT_HEADER } from '../access/attempts';
import { authorise } from '../access/caller';
import { checkOrigin } from '../access/origin';
import { toRequestError } from '../errors';
import { clientOf } from '../gate';
import { encodeAcknowledgement, lifecycleRequest, streamId, streamRequest } from './bes-messages';
import { EventReceiver, type StreamEvent } from './event-receiver';
import { keyOfStream } from './sealed-events';

type Stream = ServerDuplexStream<Buffer, Buffer>;
type Call = ServerUnaryCall<Buffer, Buffer> | Stream;

export interface EventService {
  take: (connection: Duplex) => void;
  stop: () => void;
}

const STATUSES: Partial<Record<ErrorCode, status>> = {
  unauthenticated: status.UNAUTHENTICATED,
  forbidden: status.PERMISSION_DENIED,
  too_large: status.RESOURCE_EXHAUSTED,
  conflict: status.FAILED_PRECONDITION,
  internal: status.INTERNAL,
  busy: status.UNAVAILABLE,
  unavailable: status.UNAVAILABLE,
};
/** Reading pauses when this much data is waiting to be stored. */
const MAX_BATCH_BYTES = 4 * MEGABYTE;
/** Events that come within this time are stored in one statement. */
const BATCH_MS = 200;
const KEEP_ALIVE_MS = 20_000;

function method(name: string, isStream: boolean): MethodDefinition<Buffer, Buffer> {
  const same = (bytes: Buffer): Buffer => bytes;
  const coding = {
    requestSerialize: same,
    requestDeserialize: same,
    responseSerialize: same,
    responseDeserialize: same,
  };
  return {
    path: `/google.devtools.build.v1.PublishBuildEvent/${name}`,
    requestStream: isStream,
    responseStream: isStream,
    ...coding,
  };
}

export function startEventService(): EventService {
  const server = new Server({
    'grpc.max_receive_message_length': limitOf('lineMb') * MEGABYTE,
    // A machine that crashes does not close its connections.
    'grpc.keepalive_time_ms': KEEP_ALIVE_MS,
    'grpc.enable_channelz': 0,
  });
  server.addService(
    { lifecycle: method('PublishLifecycleEvent', false), stream: method('PublishBuildToolEventStream', true) },
    {
      // These calls add nothing to the stream's data, but Bazel fails without a response.
      lifecycle: (call: ServerUnaryCall<Buffer, Buffer>, answer: sendUnaryData<Buffer>) =>
        void (async () => admit(call, lifecycleRequest.decode(call.request).projectId))().then(
          () => answer(null, Buffer.alloc(0)),
          (error: unknown) => answer(statusOf(error)),
        ),
      stream: (call: Stream) =>
        void receive(call).then(
          () => call.end(),
          (error: unknown) => call.cancelled || call.emit('error', statusOf(error)),
        ),
    },
  );
  const injector = server.createConnectionInjector(ServerCredentials.createInsecure());
  return { take: (connection) => injector.injectConnection(connection), stop: () => injector.destroy() };
}

function statusOf(error: unknown): { code: status; details: string } {
  const { code, message } = toRequestError(
    error instanceof ParseError ? new RequestError('bad_request', `The message is refused: ${error.message}.`) : error,
  );
  return { code: STATUSES[code] ?? status.INVALID_ARGUMENT, details: message };
}

/** Bazel 4 has no `--bes_header`, so a token may also come before the host: `grpc://TOKEN@HOST`. */
async function admit(call: Call, projectId: string | undefined): Promise<{ project: string; token: string }> {
  const valueOf = (name: string): string => call.metadata.get(name).join();
  const [, inAddress, host = ''] = /^(?:(.*)@)?(.*)$/s.exec(call.getHost())!;
  const token = /^Bearer +(\S+)/i.exec(valueOf('authorization'))?.[1] ?? inAddress ?? '';
  const headers = new Headers({
    host,
    [CLIENT_HEADER]: clientOf(valueOf('x-forwarded-for'), call.getPeer().replace(/:\d+$/, '')),
  });
  if (token !== '') headers.set('authorization', `Bearer ${token}`);
  checkOrigin('POST', headers);
  const project = projectSlug.safeParse(projectId).data;
  if (project === undefined)
    throw new RequestError(
      'bad_request',
      'Name the project with --bes_instance_name, or before Bazel 5 with --project_id, in letters, digits, dots and dashes.',
    );
  await authorise(headers, 'upload', project).catch((error: unknown) => {
    if (token !== '' || !(error instanceof RequestError) || error.code !== 'unauthenticated') throw error;
    throw new RequestError(
      'unauthenticated',
      'This server needs a token: pass --bes_header=authorization="Bearer TOKEN".',
    );
  });
  return { project, token };
}

/** Returns the events received since the last batch, and pauses reading while too many are waiting. */
async function* batchesOf(call: Stream): AsyncGenerator<Buffer[]> {
  let waiting: Buffer[] = [];
  let sizeBytes = 0;
  let hasEnded = false;
  let wake = (): void => undefined;
  const end = (): void => {
    hasEnded = true;
    wake();
  };
  call.on('end', end).on('cancelled', end).on('error', end);
  call.on('data', (message: Buffer) => {
    waiting.push(message);
    if ((sizeBytes += message.length) > MAX_BATCH_BYTES) call.pause();
    wake();
  });
  while (waiting.length > 0 || !hasEnded) {
    if (waiting.length === 0) await new Promise<void>((resolve) => (wake = resolve));
    const batch = waiting;
    const startMs = performance.now();
    [waiting, sizeBytes] = [[], 0];
    call.resume();
    if (batch.length > 0) yield batch;
    if (!hasEnded && sizeBytes <= MAX_BATCH_BYTES) await sleep(Math.max(BATCH_MS - (performance.now() - startMs), 0));
  }
}

async function receive(call: Stream): Promise<void> {
  let receiver: EventReceiver | undefined;
  try {
    for await (const batch of batchesOf(call)) {
      const requests = batch.map((bytes) => streamRequest.decode(bytes));
      const events = requests.map(({ ordered }): StreamEvent => {
        const { bazelEvent, streamFinished } = ordered?.event ?? {};
        return { sequence: ordered?.sequence ?? 0, payload: bazelEvent?.value, isLast: streamFinished !== undefined };
      });
      const { projectId, keywords, ordered } = requests[0]!;
      const stream = ordered?.streamId ?? Buffer.alloc(0);
      if (!receiver) {
        const { project, token } = await admit(call, projectId);
        const { buildId, invocationId } = streamId.decode(stream);
        if (!buildId || !invocationId)
          throw new RequestError('bad_request', 'The stream has no build id or no invocation id.');
        const given = keywords.map((keyword) => /^(?:user_keyword=)?tag=(.+)/.exec(keyword)?.[1]).find(Boolean);
        const tag = importOptions.shape.tag.safeParse(given).data;
        receiver = await EventReceiver.open({
          project,
          invocationId,
          tag,
          key: keyOfStream(buildId, token),
          firstSequence: events[0]!.sequence,
        });
      }
      await receiver.store(events);
      for (const { sequence } of events) call.write(encodeAcknowledgement(stream, sequence));
    }
  } finally {
    void receiver?.abandon();
  }
}
