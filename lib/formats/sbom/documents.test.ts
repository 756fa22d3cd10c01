import { describe, expect, it } from 'vitest';
import { readFiles } from '@/lib/testing/read-files';

const read = (document: object) => readFiles({ 'bom.json': JSON.stringify(document) });

describe('CycloneDX', () => {
  const bom = {
    metadata: { component: { type: 'application', name: 'shop', 'bom-ref': 'root' } },
    components: [
      {
        group: '@ui',
        name: 'kit',
        version: '1.0',
        'bom-ref': 'a',
        purl: 'pkg:npm/%40ui/kit@1.0?repository_url=u:canary@registry.example',
        components: [{ name: 'inner', scope: 'optional', 'bom-ref': 'b' }],
      },
      { group: '@ui', name: 'kit', version: '1.0', 'bom-ref': 'a2' },
    ],
    dependencies: [
      { ref: 'root', dependsOn: ['a2', 'b', 'absent'] },
      { ref: 'a', dependsOn: ['a2'] },
    ],
    bomFormat: 'CycloneDX',
  };

  it('reads nested components, and folds those with one label', async () => {
    const { edges, target, warnings } = await read(bom);
    expect(edges).toEqual(['shop -> @ui/kit@1.0', 'shop -> inner']);
    expect(target('shop').external).toBeUndefined();
    expect(target('shop').edges[1]!.type).toBe('optional');
    expect(target('@ui/kit@1.0')).toMatchObject({ external: true, library: '@ui/kit', origin: 'npm' });
    expect(target('@ui/kit@1.0').attributes).toEqual({ purl: 'pkg:npm/%40ui/kit@1.0' });
    expect(warnings).toEqual([expect.stringContaining('left out 1 dependency')]);
  });

  it('says when there are no edges', async () => {
    expect((await read({ ...bom, dependencies: undefined })).warnings).toEqual([expect.stringContaining('no edges')]);
  });

  it('refuses a cut or malformed document', async () => {
    await expect(readFiles({ bom: JSON.stringify(bom).slice(0, -1) })).rejects.toThrow('truncated');
    await expect(read({ ...bom, components: [{}] })).rejects.toThrow('"name"');
  });
});

describe('SPDX', () => {
  const document = {
    spdxVersion: 'SPDX-2.3',
    packages: [
      { SPDXID: 'app', name: 'app', versionInfo: 'NOASSERTION' },
      { SPDXID: 'z', name: 'zlib', versionInfo: '1.3' },
      { SPDXID: 't', name: 'check' },
    ],
    files: [{ SPDXID: 'f', fileName: './lib/z.so', checksums: [{ algorithm: 'SHA256', checksumValue: 'AB' }] }],
    relationships: [
      'doc DESCRIBES app',
      'app STATIC_LINK z',
      't TEST_DEPENDENCY_OF app',
      'z CONTAINS t',
      'z CONTAINS f',
      'z DEPENDS_ON DocumentRef-x:y',
    ]
      .map((words) => words.split(' '))
      .map(([spdxElementId, relationshipType, relatedSpdxElement]) => ({
        spdxElementId,
        relationshipType,
        relatedSpdxElement,
      })),
  };

  it.each([document, { sbom: document }])('reads each relationship in its own direction', async (wrapped) => {
    const { edges, target, warnings } = await read(wrapped);
    expect(edges).toEqual(['app -> check', 'app -> zlib@1.3']);
    expect(target('app').edges.map(({ type }) => type)).toEqual(['dev', 'build']);
    expect(target('app').external).toBeUndefined();
    expect(target('zlib@1.3').files).toEqual([{ role: 'output', path: 'lib/z.so', digest: 'ab' }]);
    expect(warnings).toEqual([]);
  });

  it('refuses a cut or malformed document', async () => {
    await expect(readFiles({ bom: JSON.stringify(document).slice(0, -30) })).rejects.toThrow('truncated');
    await expect(read({ ...document, packages: [{ name: 'x' }] })).rejects.toThrow('"SPDXID"');
  });
});
