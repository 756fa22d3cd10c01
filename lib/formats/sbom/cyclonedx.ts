/** A CycloneDX 1.2 to 1.7 document in JSON, from any generator. */
import type { Format } from '../format';
import { jsonHead, readJsonValues } from '../reading/json-values';
import { CycloneDxDocument } from './cyclonedx-document';

const FIRST_KEY =
  /^\{\s*"(?:\$schema|bomFormat|specVersion|serialNumber|version|metadata|components|services|dependencies|annotations|vulnerabilities)"/;

export const cycloneDx: Format = {
  id: 'cyclonedx-json',
  title: 'CycloneDX JSON',
  command: 'syft . -o cyclonedx-json > bom.json',
  gives: ['graph', 'advisories'],
  versionsTried: '1.2 to 1.6',
  looseness: 3,
  detect({ head }) {
    const json = jsonHead(head);
    // Some generators put `bomFormat` after the components.
    return FIRST_KEY.test(json) && /"bomFormat"\s*:\s*"CycloneDX"|"bom-ref"\s*:\s*"/.test(json);
  },

  async parse(input, output) {
    const document = new CycloneDxDocument(input.name);
    await readJsonValues(input.text(), 2, ({ path: [section, key], value, line }) => {
      if (key === undefined || value === null) return;
      if (section === 'components') document.addComponent(value, 'component', line);
      else if (section === 'services') document.addComponent(value, 'service', line);
      else if (section === 'metadata' && key === 'component') document.addComponent(value, 'root', line);
      else if (section === 'dependencies') document.addDependency(value, line);
      else if (section === 'vulnerabilities') document.addVulnerability(value, line);
      else if (section === 'metadata' && key === 'timestamp' && typeof value === 'string') document.timestamp = value;
    });
    document.emit(output);
  },
};
