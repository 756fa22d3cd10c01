import { Client, credentials, type ClientDuplexStream } from '@grpc/grpc-js';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { withLength } from '@/lib/server/live/bes-messages';
import { packNumbers } from '@/lib/store/packing';
import { withBrowser } from '../browser';
import { generateGraph, pathOf, STANDARD_SIZE, writePeek } from '../graph';
import { range, report, timeMs } from '../measure';
import type { Rig } from '../rig';

const STREAM_COUNT = 50;
const SECONDS = 30;
const EVENTS_PER_SECOND = 10;
const project = 'live';

const field = (number: number, ...parts: (Buffer | string)[]): Buffer =>
  Buffer.concat([packNumbers([8 * number + 2]), withLength(Buffer.concat(parts.map((part) => Buffer.from(part))))]);

/** Stands in for Bazel, of which 50 would leave the server no processor. The numbers are those of its .proto files. */
class Sender {
  readonly id = randomUUID();
  private readonly call: ClientDuplexStream<Buffer, Buffer>;
  private sequence = 0;

  constructor(client: Client) {
    const same = (bytes: Buffer): Buffer => bytes;
    this.call = client
      .makeBidiStreamRequest('/google.devtools.build.v1.PublishBuildEvent/PublishBuildToolEventStream', same, same)
      .resume();
    this.sendEvent(field(1, field(3)), field(5, field(1, this.id), field(5, 'build')));
  }

  print(line: string): void {
    const id = field(1, field(2, packNumbers([8, this.sequence])));
    this.sendEvent(id, field(3, field(2, `${line}\n`)));
  }

  complete(label: string): void {
    this.sendEvent(field(1, field(5, field(1, label))), field(8, packNumbers([8, 1])));
  }

  async end(): Promise<void> {
    this.send(field(59));
    await once(this.call.end(), 'end');
  }

  private sendEvent(...parts: Buffer[]): void {
    this.send(field(60, field(2, ...parts)));
  }

  private send(event: Buffer): void {
    const stream = field(1, field(1, this.id), field(6, this.id));
    this.call.write(
      Buffer.concat([field(4, stream, packNumbers([16, ++this.sequence]), field(3, event)), field(6, project)]),
    );
  }
}

async function sendFor(sender: Sender, seconds: number): Promise<void> {
  for (const at of range((seconds * EVENTS_PER_SECOND) / 2)) {
    sender.print(`INFO: From Compiling part${at}.cc:`);
    sender.complete(`//part:p${at}`);
    await sleep(2000 / EVENTS_PER_SECOND);
  }
}

export async function benchLive(rig: Rig): Promise<void> {
  await rig.import({ project: 'graph' }, [writePeek(join(rig.folder, 'peek.json'), generateGraph(STANDARD_SIZE))]);
  const client = new Client(new URL(rig.url).host, credentials.createInsecure());
  const read = (): Promise<unknown>[] => [
    rig.call('GET rdeps', { project: 'graph', of: pathOf(50_000) }),
    rig.call('GET builds', { project }),
  ];

  await withBrowser(async (browser) => {
    const page = await browser.newPage();
    const watched = new Sender(client);
    await page.goto(`${rig.url}/p/${project}/builds/${watched.id}`);
    const longestDelay = async (name: string): Promise<number> => {
      const delays: number[] = [];
      for (const at of range(8)) {
        await sleep(137 * at);
        watched.print(`${name} ${at}`);
        delays.push(
          await timeMs(() => page.waitForFunction((text) => document.body.textContent.includes(text), `${name} ${at}`)),
        );
      }
      return Math.max(...delays);
    };
    await page.getByText('running', { exact: true }).waitFor();
    report('from an event to its line on the page, the longest of 8', await longestDelay('alone'), 'ms', {
      atMost: 2000,
    });

    await Promise.all(read());
    const senders = range(STREAM_COUNT - 1).map(() => new Sender(client));
    let isSending = true;
    const sending = Promise.all(senders.map((sender) => sendFor(sender, SECONDS).then(() => sender.end()))).finally(
      () => (isSending = false),
    );
    const delay = longestDelay('crowded');
    const waits: number[] = [];
    for (; isSending; await sleep(50)) waits.push(await timeMs(() => Promise.all(read())));
    await Promise.all([sending, watched.end()]);
    report(`the same among ${STREAM_COUNT} streams of ${EVENTS_PER_SECOND} events a second`, await delay, 'ms', {
      atMost: 2000,
    });
    report(
      "a reader's wait meanwhile, 95th percentile",
      waits.sort((a, b) => a - b)[Math.floor(0.95 * waits.length)]!,
      'ms',
      { atMost: 300 },
    );
  });
  client.close();
  const { items } = await rig.call('GET builds', { project });
  if (items.filter(({ steps }) => steps.success === (SECONDS * EVENTS_PER_SECOND) / 2).length !== STREAM_COUNT - 1)
    throw new Error('A build lacks some of its steps.');
}
