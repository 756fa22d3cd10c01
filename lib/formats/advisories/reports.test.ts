import { expect, test } from 'vitest';
import { openVex, trivyReport } from '@/lib/testing/advisories';
import { readFiles } from '@/lib/testing/read-files';

async function reportOf(document, name = 'report.json') {
  const text = typeof document === 'string' ? document : JSON.stringify(document, null, 1);
  const { advisoryReports, labels } = await readFiles({ [name]: text });
  return { ...advisoryReports[0], labels };
}

test('OSV-Scanner: takes the fixes of this package only, and no commit for a version', async () => {
  const affected = (name, type, fixed) => ({
    package: { name, ecosystem: 'PyPI' },
    ranges: [{ type, events: [{ fixed }] }],
  });
  const all = [
    affected('Knot_Tie', 'ECOSYSTEM', '2.1'),
    affected('knot-tie', 'GIT', '12ab'),
    affected('other', 'ECOSYSTEM', '2.0.1'),
  ];
  const entry = {
    package: { name: 'knot-tie', version: '2.0', ecosystem: 'PyPI' },
    vulnerabilities: [{ id: 'PYSEC-1', aliases: ['CVE-1'], affected: all }],
    groups: [{ ids: ['PYSEC-1'], max_severity: '9.1' }],
  };
  const { flaws } = await reportOf({ results: [{ source: { path: 'uv.lock' }, packages: [entry] }] });
  expect(flaws).toMatchObject([{ package: { ecosystem: 'pypi' }, severity: 'critical', fixes: ['2.1'] }]);
});

test("an empty list of results is a clean scan only if it is OSV-Scanner's", async () => {
  expect(await reportOf({ results: [], experimental_config: {} })).toMatchObject({ isScan: true, flaws: [] });
  await expect(reportOf({ results: [], errors: [] })).rejects.toMatchObject({ code: 'unknown_format' });
});

test("Grype: takes Maven's group from the package URL, and keeps ignored matches", async () => {
  const match = {
    vulnerability: { id: 'GHSA-1', severity: 'Unknown', fix: { versions: ['2'] } },
    relatedVulnerabilities: [{ id: 'CVE-1', severity: 'High' }],
    artifact: { name: 'core', version: '1', type: 'java-archive', purl: 'pkg:maven/org.knot/core@1' },
  };
  expect((await reportOf({ matches: [match], ignoredMatches: [match] })).flaws).toMatchObject([
    { ids: ['GHSA-1', 'CVE-1'], package: { name: 'org.knot:core' }, severity: 'high', status: 'affected' },
    { status: 'ignored' },
  ]);
});

test('Trivy: a flaw that has a fix is still open, and a check of settings covers no ecosystem', async () => {
  const { flaws, ecosystems } = await reportOf(
    trivyReport({ 'CVE-1': ['a@1', { Status: 'fixed', FixedVersion: '3, 2' }] }, 'uv'),
  );
  expect([flaws, ecosystems]).toMatchObject([[{ status: 'affected', fixes: ['3', '2'] }], ['pypi']]);
  const settings = { SchemaVersion: 2, ArtifactName: '.', Results: [{ Class: 'config', Type: 'dockerfile' }] };
  expect((await reportOf(settings)).ecosystems).toEqual([]);
});

test('a report that is cut, or has an entry without an id, is refused and not shown with fewer flaws', async () => {
  const text = trivyReport({ 'CVE-1': 'a@1', 'CVE-2': 'b@1' });
  await expect(reportOf(text.slice(0, text.indexOf('CVE-2')))).rejects.toMatchObject({ code: 'truncated_input' });
  await expect(reportOf(text.replace('"CVE-2"', 'null'))).rejects.toThrow('VulnerabilityID');
});

test('npm audit: skips what only passes a flaw on; and reads the older form', async () => {
  const via = [{ url: 'https://example.com/GHSA-aaaa-bbbb', severity: 'moderate', range: '<2' }];
  const report = { auditReportVersion: 2, vulnerabilities: { a: { name: 'a', via }, b: { name: 'b', via: ['a'] } } };
  expect((await reportOf(report)).flaws).toMatchObject([
    { ids: ['GHSA-aaaa-bbbb'], package: { name: 'a', range: '<2' }, severity: 'medium' },
  ]);
  const older = { module_name: 'a', cves: ['CVE-1'], patched_versions: '>=1.2.0', findings: [{ version: '1.0.0' }] };
  expect((await reportOf({ actions: [], advisories: { 7: older } })).flaws).toMatchObject([
    { ids: ['npm-7', 'CVE-1'], package: { version: '1.0.0' }, fixes: ['1.2.0'] },
  ]);
});

test('cargo audit: scores the vector, and tells warnings from flaws', async () => {
  const entry = {
    package: { name: 'slab', version: '0.6.1' },
    advisory: { id: 'RUSTSEC-1', cvss: 'CVSS:3.1/AV:N/AC:L/PR:N/UI:N/S:U/C:N/I:N/A:H' },
    versions: { patched: ['>=0.6.14, <1.0.0', '^1.1.0'] },
  };
  const warnings = { unmaintained: [entry], yanked: [{ ...entry, advisory: null, versions: null }] };
  const { flaws } = await reportOf({ database: { 'advisory-count': 1 }, vulnerabilities: { list: [entry] }, warnings });
  expect(flaws).toMatchObject([
    { severity: 'high', fixes: ['0.6.14', '1.1.0'] },
    { status: 'informational', reason: 'unmaintained' },
  ]);
});

test('OpenVEX: gives verdicts in both of its forms, and is no scan', async () => {
  const newer = {
    vulnerability: { name: 'CVE-1' },
    products: [{ '@id': 'pkg:oci/shop', subcomponents: [{ '@id': 'pkg:npm/a@1' }] }],
    status: 'fixed',
  };
  const older = {
    vulnerability: 'CVE-2',
    products: ['pkg:npm/b@2'],
    status: 'not_affected',
    timestamp: '2099-01-01T00:00:00Z',
  };
  expect(await reportOf(openVex(newer, older))).toMatchObject({
    isScan: false,
    statements: [
      { product: { name: 'shop' }, package: { name: 'a', version: '1' }, time: '2099-01-02T00:00:00Z' },
      { product: { name: 'b' }, time: '2099-01-01T00:00:00Z' },
    ],
  });
});

test('CycloneDX: a scan adds its components, verdicts alone add none, and an empty list is no report', async () => {
  const bom = (vulnerabilities) => ({
    bomFormat: 'CycloneDX',
    components: [{ 'bom-ref': 'c', name: 'a', version: '1', purl: 'pkg:npm/a@1' }],
    vulnerabilities,
  });
  const flaw = { id: 'CVE-1', affects: [{ ref: 'c' }], recommendation: 'Upgrade a to version 2, 3' };
  expect(await reportOf(bom([flaw]))).toMatchObject({ isScan: true, labels: ['a@1'], flaws: [{ fixes: ['2', '3'] }] });
  const cleared = await reportOf(bom([{ ...flaw, analysis: { state: 'false_positive' } }]));
  expect(cleared).toMatchObject({ isScan: false, labels: [], statements: [{ status: 'not_affected' }] });
  expect(await reportOf(bom([]))).toEqual({ labels: ['a@1'] });
});

test('CycloneDX XML has the same flaws', async () => {
  const xml = `<bom xmlns="http://cyclonedx.org/schema/bom/1.5"><components><component bom-ref="c"><name>a</name><version>1</version>
    <purl>pkg:npm/a@1</purl></component></components><vulnerabilities><vulnerability><id>CVE-1</id><ratings><rating><score>7.5</score>
    </rating></ratings><affects><target><ref>c</ref></target></affects></vulnerability></vulnerabilities></bom>`;
  expect((await reportOf(xml, 'bom.xml')).flaws).toMatchObject([
    { ids: ['CVE-1'], severity: 'high', package: { ecosystem: 'npm', name: 'a' } },
  ]);
});

test("Yocto's report gives the same as JSON and as text, and names what its database does not know", async () => {
  const issue = {
    id: 'CVE-1',
    status: 'Unpatched',
    scorev2: '4.3',
    scorev3: '7.5',
    scorev4: '0.0',
    summary: 'One.',
    link: 'x',
  };
  const recipes = [
    { name: 'tide', version: '1_2.4', issue: [issue] },
    { name: 'gauge', products: [{ cvesInRecord: 'No' }] },
  ];
  const json = await reportOf({ version: '1', package: recipes });
  expect(json).toMatchObject({
    unchecked: ['gauge'],
    labels: ['gauge', 'tide'],
    flaws: [{ severity: 'high', package: { version: '1:2.4' } }],
  });
  const text = `LAYER: meta\nPACKAGE NAME: tide\nPACKAGE VERSION: 1_2.4\nCVE: CVE-1\nCVE STATUS: Unpatched\nCVE SUMMARY: One.\n\nCVE: two
CVSS v2 BASE SCORE: 4.3\nCVSS v3 BASE SCORE: 7.5\nMORE INFORMATION: x\n`;
  expect((await reportOf(text, 'cve-summary')).flaws).toEqual(json.flaws);
  expect((await reportOf({ version: '1', package: recipes }, 'image.vex.json')).isScan).toBe(false);
});

test("Yocto's SPDX 3 counts a flaw once for its recipe, and is no scan while it has no scores", async () => {
  const made = (spdxId) => ({ type: 'software_Package', spdxId, name: spdxId, software_primaryPurpose: 'install' });
  const elements = [
    { type: 'Tool', spdxId: 'x/tool/oe-spdx-creator' },
    { type: 'build_Build', spdxId: 'b', name: 'tide:do_create_spdx:recipe' },
    ...[made('libtide'), made('tide-tools')],
    { type: 'Relationship', relationshipType: 'hasOutput', from: 'b', to: ['libtide', 'tide-tools'] },
    { type: 'security_Vulnerability', spdxId: 'v', externalIdentifier: [{ identifier: 'CVE-1' }] },
    {
      type: 'security_VexFixedVulnAssessmentRelationship',
      relationshipType: 'fixedIn',
      from: 'v',
      to: ['libtide', 'tide-tools'],
    },
  ];
  expect(await reportOf({ '@graph': elements })).toMatchObject({
    isScan: false,
    flaws: [{ package: { name: 'tide' }, status: 'fixed' }],
  });
});
