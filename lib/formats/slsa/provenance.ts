/** SLSA provenance v0.1 to v1: a statement, a DSSE envelope or a Sigstore bundle, alone or one on each line. */
import { getOrCreate } from '@/lib/collections/collections';
import type { RunRecord } from '@/lib/model/build-records';
import type { BuildSink, Format, GraphSink } from '../format';
import { Entries } from '../reading/entries';
import { jsonHead, readJsonValues } from '../reading/json-values';
import { commitOf, isProvenance, provenanceOf, type Provenance } from './predicates';
import { statementsIn, type Resource } from './statements';

const FIRST_KEY =
  /^(?:\[\s*)?\{\s*"(?:_type|subject|predicate(?:Type)?|payload(?:Type)?|signatures|mediaType|dsseEnvelope|verificationMaterial|attestations?)"/;
/** The last is `{"_type":` in base64, for an envelope whose payload is longer than a detector sees. */
const SIGN =
  /"_type"\s*:\s*"https:\/\/in-toto\.io\/Statement\/|"payloadType"\s*:\s*"application\/vnd\.in-toto|"dsseEnvelope"\s*:|"payload"\s*:\s*"eyJfdHlwZSI6/;

export const slsaProvenance: Format = {
  id: 'slsa-provenance',
  title: 'Provenance statement or bundle',
  command: 'gh attestation download FILE --repo OWNER/REPO',
  gives: ['graph', 'files', 'builds'],
  versionsTried: 'v1',
  detect({ head }) {
    const json = jsonHead(head);
    return FIRST_KEY.test(json) && SIGN.test(json);
  },

  async parse(input, output) {
    const entries = new Entries(input.name);
    const builds = new Map<string, BuildSink>();
    await readJsonValues(input.text(), 0, ({ value, line }) => {
      for (const statement of statementsIn(value, line, entries)) {
        if (!isProvenance(statement)) {
          output.warn(
            `${input.name}: left out a statement of type ${statement.predicateType}, which is not provenance.`,
          );
          continue;
        }
        const provenance = provenanceOf(statement, line, entries);
        if (!provenance) continue;
        const graph = output.graph('slsa');
        const label = addBuilder(graph, provenance);
        // A later statement replaces the graph. The build keeps these files findable.
        const build = getOrCreate(builds, provenance.runId ?? label, () => output.build('slsa', { role: 'events' }));
        build.run(runOf(provenance));
        for (const file of statement.subject.flatMap(fileOf)) {
          graph.file({ label, role: 'output', ...file });
          build.output({ label, ...file });
        }
        output.warn('Signatures were not checked: provenance is shown as its author claims it.');
      }
    });
    entries.report(output);
  },
};

function addBuilder(graph: GraphSink, { builder, inputs, buildType, workflow }: Provenance): string {
  const from = withoutCredentials(builder);
  graph.target({ label: from, kind: 'builder', tags: ['unverified'], attributes: { buildType, workflow } });
  for (const input of inputs) {
    const to = withoutCredentials(input.uri ?? input.name ?? '') || fileOf(input)[0]?.path;
    if (!to) continue;
    const commit = commitOf(input);
    graph.target({
      label: to,
      kind: commit ? 'repository' : 'material',
      external: true,
      version: commit ?? fileOf(input)[0]?.digest,
      origin: commit && 'git',
    });
    graph.edge({ from, to, type: 'build' });
  }
  return from;
}

/** The digest is the identity, and is used if the name is missing. */
function fileOf({ name, digest }: Resource): { path: string; digest: string | undefined }[] {
  const [algorithm, value] = digest?.sha256 ? ['sha256', digest.sha256] : (Object.entries(digest ?? {})[0] ?? []);
  const hex = value?.toLowerCase();
  const path = name && name !== '_' ? withoutCredentials(name) : hex && `${algorithm}:${hex}`;
  return path ? [{ path, digest: hex }] : [];
}

function runOf({ runId, commit, startedOn = '', finishedOn = '' }: Provenance): Partial<RunRecord> {
  const startMs = Date.parse(startedOn);
  const durationMs = Date.parse(finishedOn) - startMs;
  return {
    runId: runId ? withoutCredentials(runId) : undefined,
    commit,
    // Go's zero time, in the year 1, means "not given".
    startedAt: startMs > 0 ? new Date(startMs) : undefined,
    durationMs: startMs > 0 && durationMs >= 0 ? durationMs : undefined,
  };
}

/** Labels are not redacted later. A download address may carry a password before its host, or a signature in its query. */
function withoutCredentials(uri: string): string {
  if (!/^[\w+.-]+:\/\//.test(uri)) return uri;
  return uri.replace(/(?<=:\/\/)(?!git@)[^/]*@/, '').split('?')[0]!;
}
