import { describe, expect, it } from 'vitest';
import { example, readFiles } from '@/lib/testing/read-files';

describe('SPDX 2.2', () => {
  const creationInfo = { creators: ['Tool: OpenEmbedded Core create-spdx.bbclass'] };
  const document = (fields: object) => JSON.stringify({ SPDXID: 'SPDXRef-DOCUMENT', creationInfo, ...fields });
  const relation = (spdxElementId: string, relationshipType: string, relatedSpdxElement: string) => ({
    spdxElementId,
    relationshipType,
    relatedSpdxElement,
  });
  const packageDocument = (name: string, recipe: string, fileName: string) =>
    document({
      files: [
        {
          SPDXID: `SPDXRef-PackagedFile-${name}-1`,
          fileName,
          checksums: [{ algorithm: 'SHA256', checksumValue: 'AB' }],
        },
      ],
      packages: [{ SPDXID: `SPDXRef-Package-${name}`, name, versionInfo: '1.3.1', licenseDeclared: 'MIT' }],
      relationships: [relation(`SPDXRef-Package-${name}`, 'GENERATED_FROM', `DocumentRef-r:SPDXRef-Recipe-${recipe}`)],
    });
  const archive = {
    'sbom/runtime-till.spdx.json': document({
      relationships: [
        relation(
          'DocumentRef-a:SPDXRef-Package-libsqz1',
          'RUNTIME_DEPENDENCY_OF',
          'DocumentRef-b:SPDXRef-Package-till',
        ),
      ],
    }),
    'sbom/libsqz1.spdx.json': packageDocument('libsqz1', 'squeeze', 'usr/lib/libsqz.so.1.3.1'),
    'sbom/till.spdx.json': packageDocument('till', 'till', 'usr/bin/till'),
    'sbom/shop.spdx.json': document({
      name: 'shop-board.rootfs-20260101000000',
      packages: [{ SPDXID: 'SPDXRef-Image-shop', name: 'shop' }],
      relationships: ['till', 'libsqz1'].map((name) =>
        relation('SPDXRef-Image-shop', 'CONTAINS', `DocumentRef-c:SPDXRef-Package-${name}`),
      ),
    }),
  };

  it('joins the documents of an archive, and warns of what they leave out', async () => {
    const { target, edges, images, warnings } = await readFiles(archive);
    expect(target('pkg:libsqz1')).toMatchObject({
      parent: 'squeeze',
      files: [{ path: '/usr/lib/libsqz.so.1.3.1', digest: 'ab' }],
    });
    expect(edges).toEqual(['pkg:till -> pkg:libsqz1']);
    expect(images).toMatchObject([{ name: 'shop', installed: ['pkg:libsqz1', 'pkg:till'] }]);
    expect(warnings.join()).toContain('symbolic links');
  });

  it('takes build-time names from pkgdata', async () => {
    const { labels, edges } = await readFiles({ ...archive, 'pkgdata.tar': example('yocto/before/pkgdata.tar.gz') });
    expect(labels).not.toContain('pkg:libsqz1');
    expect(edges).toContain('pkg:till -> pkg:squeeze');
  });

  it('refuses a package with no name', async () => {
    await expect(readFiles({ sbom: document({ packages: [{ SPDXID: 'x' }] }) })).rejects.toMatchObject({
      code: 'malformed_input',
    });
  });
});

describe('SPDX 3.0', () => {
  const relation = (from: string, relationshipType: string, ...to: string[]) => ({
    type: 'Relationship',
    from,
    relationshipType,
    to,
  });
  const installable = (name: string) => ({
    type: 'software_Package',
    spdxId: name,
    name,
    software_primaryPurpose: 'install',
  });
  const sbom = JSON.stringify({
    '@graph': [
      { type: 'CreationInfo', createdUsing: ['urn:bitbake/tool/oe-spdx-creator_1_0'] },
      relation('build', 'hasOutput', 'till', 'till-data'),
      relation('till', 'contains', 'file'),
      relation('till', 'dependsOn', 'till-data'),
      relation('till', 'hasConcludedLicense', 'licence'),
      relation('assembly', 'hasInput', 'till', 'till-data'),
      relation('assembly', 'hasOutput', 'rootfs'),
      relation('rootfs', 'contains', 'file'),
      { type: 'build_Build', spdxId: 'build', name: 'till:do_create_spdx:recipe' },
      { type: 'build_Build', spdxId: 'assembly', name: 'shop:do_create_rootfs_spdx:rootfs' },
      { type: 'software_Package', spdxId: 'rootfs', name: 'shop', software_primaryPurpose: 'archive' },
      { type: 'software_File', spdxId: 'file', name: 'usr/bin/till' },
      { type: 'simplelicensing_LicenseExpression', spdxId: 'licence', simplelicensing_licenseExpression: 'MIT' },
      installable('till'),
      installable('till-data'),
    ],
  });

  it('credits a file to its package and not to the image', async () => {
    const { labels, target, edges, images } = await readFiles({ sbom });
    expect(labels).toEqual(['pkg:till', 'pkg:till-data', 'till']);
    expect(target('pkg:till')).toMatchObject({ files: [{ path: '/usr/bin/till' }], attributes: { LICENSE: 'MIT' } });
    expect(edges).toEqual(['pkg:till -> pkg:till-data']);
    expect(images).toMatchObject([{ name: 'shop', installed: ['pkg:till', 'pkg:till-data'] }]);
  });

  it('is refused when cut', async () => {
    await expect(readFiles({ sbom: sbom.slice(0, -40) })).rejects.toMatchObject({ code: 'truncated_input' });
  });
});
