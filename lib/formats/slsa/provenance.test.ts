import { describe, expect, it } from 'vitest';
import { readFiles } from '@/lib/testing/read-files';

const BUILDER = 'https://ci.example/builder';
const statement = (version: string, predicate: object) => ({
  _type: 'https://in-toto.io/Statement/v1',
  subject: [
    { name: 'app.tgz', digest: { sha512: 'ff', sha256: 'AB' } },
    { name: '_', digest: { sha256: 'cd' } },
  ],
  predicateType: `https://slsa.dev/provenance/${version}`,
  predicate,
});
const V1 = statement('v1', {
  buildDefinition: {
    externalParameters: { key: 'canary' },
    resolvedDependencies: [{ uri: 'git+https://u:canary@git.example/app?sig=canary', digest: { gitCommit: 'c0' } }],
  },
  runDetails: { builder: { id: BUILDER }, metadata: { invocationId: 'run-1' } },
});
const V02 = statement('v0.2', {
  builder: { id: BUILDER },
  invocation: { configSource: { digest: { sha1: 'c0' } }, environment: { event: 'canary' } },
  materials: [{ uri: 'git+https://git.example/app' }],
  metadata: { buildInvocationID: 'run-1' },
});
const envelope = (payload: object) => ({
  payload: Buffer.from(JSON.stringify(payload)).toString('base64'),
  payloadType: 'application/vnd.in-toto+json',
});
const read = (...values: object[]) => readFiles({ file: values.map((value) => JSON.stringify(value)).join('\n') });

describe('SLSA provenance', () => {
  it.each([
    ['a statement', V1],
    ['a v0.2 envelope', envelope(V02)],
    ['a bundle', { mediaType: 'application/vnd.dev.sigstore.bundle.v0.3+json', dsseEnvelope: envelope(V1) }],
  ])('reads outputs, inputs and the run from %s, and nothing private', async (_, value) => {
    const result = await read(value);
    expect(result.edges).toEqual([`${BUILDER} -> git+https://git.example/app`]);
    expect(result.target(BUILDER).files).toEqual([
      { role: 'output', path: 'app.tgz', digest: 'ab' },
      { role: 'output', path: 'sha256:cd', digest: 'cd' },
    ]);
    expect(result.builds[0]!.run).toEqual({ outcome: 'unknown', runId: 'run-1', commit: 'c0' });
    expect(JSON.stringify(result)).not.toContain('canary');
  });

  it('passes over other claims, and says that nothing was verified', async () => {
    const { builds, warnings } = await read({ ...V1, predicateType: 'https://spdx.dev/Document' }, { other: 1 }, V1);
    expect(builds).toHaveLength(1);
    expect(warnings).toEqual([expect.stringContaining('not provenance'), expect.stringContaining('not checked')]);
  });

  it('refuses a cut or malformed statement', async () => {
    await expect(readFiles({ file: JSON.stringify(V1).slice(0, -5) })).rejects.toThrow('truncated');
    await expect(read({ ...envelope(V1), payload: 'e3' })).rejects.toThrow('base64');
    await expect(read(statement('v0.2', {}))).rejects.toThrow('"builder"');
  });
});

it.each([
  statement('v1', { buildDefinition: { buildType: 'buildkit' }, runDetails: { builder: { id: '' } } }),
  statement('v0.2', { buildType: 'buildkit', builder: { id: '' } }),
])('the build type stands in for an empty builder id', async (given) => {
  expect((await readFiles({ provenance: JSON.stringify(given) })).labels).toEqual(['buildkit']);
});
