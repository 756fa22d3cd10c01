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

  it('refuses a cut document, and names an odd component', async () => {
    await expect(readFiles({ bom: JSON.stringify(bom).slice(0, -1) })).rejects.toThrow('truncated');
    expect((await read({ ...bom, components: [{}] })).warnings.join()).toMatch('"name"');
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

describe('CycloneDX in both forms', () => {
  const json = {
    bomFormat: 'CycloneDX',
    metadata: { component: { type: 'application', name: 'shop', 'bom-ref': 'root' } },
    components: [
      {
        type: 'library',
        group: 'org',
        name: 'kit',
        version: '1',
        'bom-ref': 'kit',
        licenses: [{ license: { id: 'MIT' } }],
        components: [{ name: '', purl: 'pkg:gem/rack@3', 'bom-ref': 'rack', scope: 'optional' }],
      },
    ],
    services: [
      { name: 'gate', 'bom-ref': 'gate', services: [{ name: 'pay', 'bom-ref': 'pay', 'x-trust-boundary': true }] },
    ],
    dependencies: [
      { ref: 'root', dependsOn: ['kit', 'gate'] },
      { ref: 'kit', dependsOn: ['rack'] },
      { ref: 'gate', dependsOn: ['pay'] },
    ],
  };
  const xml = `<?xml version="1.0"?>
<bom xmlns="http://cyclonedx.org/schema/bom/1.5">
  <metadata>
    <tools><components><component><name>scanner</name></component></components></tools>
    <component type="application" bom-ref="root"><name>shop</name></component>
  </metadata>
  <components>
    <component type="library" bom-ref="kit">
      <supplier><name>Acme</name></supplier><group>org</group><name>kit</name><version>1</version>
      <licenses><license><id>MIT</id></license></licenses>
      <components><component bom-ref="rack"><name/><scope>optional</scope><purl>pkg:gem/rack@3</purl></component></components>
    </component>
  </components>
  <services>
    <service bom-ref="gate"><name>gate</name>
      <services><service bom-ref="pay"><name>pay</name><x-trust-boundary>true</x-trust-boundary></service></services>
    </service>
  </services>
  <dg:dependencies>
    <dg:dependency ref="root"><dg:dependency ref="kit"><dg:dependency ref="rack"/></dg:dependency><dg:dependency ref="gate"/></dg:dependency>
    <dg:dependency ref="gate"><dg:dependency ref="pay"/></dg:dependency>
  </dg:dependencies>
</bom>`;

  it('has services and nameless components as targets', async () => {
    const { edges, target, warnings } = await read(json);
    expect(edges).toEqual(['gate -> pay', 'org/kit@1 -> rack', 'shop -> gate', 'shop -> org/kit@1']);
    expect(target('gate')).toMatchObject({ kind: 'service', external: undefined });
    expect(target('pay')).toMatchObject({ external: true, library: undefined });
    expect(warnings).toEqual([]);
  });

  it('gives the same from XML, and refuses that when it is cut', async () => {
    expect((await readFiles({ xml })).targets).toEqual((await read(json)).targets);
    await expect(readFiles({ xml: xml.slice(0, -20) })).rejects.toThrow('truncated');
  });
});

it('SPDX 3 gives packages, scoped dependencies, licences and files', async () => {
  const related = (from: string, relationshipType: string, to: unknown[], scope?: string) => ({
    type: 'Relationship',
    from,
    relationshipType,
    to,
    scope,
  });
  const { formats, target, warnings } = await read({
    '@context': 'https://spdx.org/rdf/3.0.1/spdx-context.jsonld',
    '@graph': [
      {
        type: 'software_Sbom',
        rootElement: ['app'],
        element: [{ type: 'software_Package', spdxId: 'app', name: 'app' }],
      },
      {
        type: 'software_Package',
        spdxId: 'z',
        name: 'zlib',
        software_packageVersion: '1.3',
        software_packageUrl: 'pkg:deb/zlib@1.3',
      },
      {
        type: 'software_File',
        spdxId: 'f',
        name: './lib/z.so',
        verifiedUsing: [{ algorithm: 'sha256', hashValue: 'AB' }],
      },
      related('app', 'hasStaticLink', ['z', 'NoAssertionElement']),
      related('app', 'dependsOn', [{ type: 'software_Package', spdxId: 't', name: 'check' }], 'test'),
      related('z', 'contains', ['f']),
      related('z', 'hasDeclaredLicense', ['https://spdx.org/licenses/Zlib']),
    ],
  });
  expect(formats).toEqual(['spdx-3-json']);
  expect(target('app')).toMatchObject({
    external: undefined,
    edges: [
      { to: 'check', type: 'dev' },
      { to: 'zlib@1.3', type: 'build' },
    ],
  });
  expect(target('zlib@1.3')).toMatchObject({
    origin: 'deb',
    attributes: { licences: ['Zlib'] },
    files: [{ path: 'lib/z.so', digest: 'ab' }],
  });
  expect(warnings).toEqual([]);
});
