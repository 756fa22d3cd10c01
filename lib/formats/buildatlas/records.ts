/** Buildatlas's own JSON Lines, for tools that have no parser here, and for snapshots that were exported. */
import { z } from 'zod';
import { portableRecord, type PortableRecord } from '@/lib/model/portable-records';
import type { BuildSink, Format, GraphSink, Output } from '../format';
import { ParseError } from '../parse-error';
import { jsonHead, readJsonValues } from '../reading/json-values';
import { expectShape } from '../reading/shape';

const KNOWN = new Set<string>(portableRecord.options.map(({ shape }) => shape.record.value));
const anyRecord = z.object({ record: z.string() });

export const buildatlasRecords: Format = {
  id: 'buildatlas-records',
  title: 'Records, from any tool',
  command: 'buildatlas export > snapshot.jsonl',
  gives: ['graph', 'files', 'owners', 'builds'],
  versionsTried: '1',
  detect: ({ head }) => /^\{[^{}]*"record"\s*:\s*"buildatlas"/.test(jsonHead(head)),

  async parse(input, output) {
    const reader = new RecordReader(output);
    let last = { record: '', line: 1 };
    await readJsonValues(input.text(), 0, ({ value, line }) => {
      last = { record: expectShape(anyRecord, value, line).record, line };
      if (KNOWN.has(last.record)) reader.take(expectShape(portableRecord, value, line), line);
      else
        output.warn(
          `${input.name} has "${last.record}" records, which this version does not know. They were left out.`,
        );
    });
    if (last.record !== 'end') throw ParseError.truncated('before the record {"record":"end"}', last.line);
  },
};

class RecordReader {
  private graph: GraphSink | undefined;
  private build: BuildSink | undefined;

  constructor(private readonly output: Output) {}

  take(given: PortableRecord, line: number): void {
    const { output } = this;
    const within = <Sink>(sink: Sink | undefined, opener: string): Sink => {
      if (!sink) throw ParseError.mistake(`a "${given.record}" record needs a "${opener}" record before it`, line);
      return sink;
    };
    switch (given.record) {
      case 'graph':
        this.graph = output.graph(given.system, given.part);
        return;
      case 'target':
        return within(this.graph, 'graph').target(untagged(given));
      case 'edge':
        return within(this.graph, 'graph').edge(given);
      case 'file':
        return within(this.graph, 'graph').file(untagged(given));
      case 'impact-rule':
        return within(this.graph, 'graph').impactRule(untagged(given));
      case 'ownership':
        return output.ownership(untagged(given));
      case 'image':
        return output.image(untagged(given));
      case 'rules':
        return output.rules(untagged(given));
      case 'tracked-files':
        if (given.hashes && given.hashes.length !== given.paths.length)
          throw ParseError.mistake('"hashes" must have one entry for each of "paths"', line);
        return output.trackedFiles(given.paths.map((path, at) => ({ path, hash: given.hashes?.[at] })));
      case 'scan-finding':
        return output.scanFinding(untagged(given));
      case 'advisory-report':
        return output.advisoryReport(untagged(given));
      case 'build': {
        const { system, startedAt, ...run } = untagged(given);
        this.build = output.build(system, { role: 'events' });
        return this.build.run({ ...run, startedAt: startedAt === undefined ? undefined : new Date(startedAt) });
      }
      case 'step':
        return within(this.build, 'build').step(untagged(given));
      case 'test':
        return within(this.build, 'build').test(untagged(given));
      case 'problem':
        return within(this.build, 'build').problem(untagged(given));
      case 'output':
        return within(this.build, 'build').output(untagged(given));
      case 'log':
        for (const text of given.text.split('\n')) within(this.build, 'build').log(text);
        return;
      case 'buildatlas':
      case 'end':
    }
  }
}

function untagged<Tagged extends { record: string }>({ record, ...fields }: Tagged): Omit<Tagged, 'record'> {
  return fields;
}
