/** A CycloneDX 1.0 to 1.7 document in XML, from any generator. Each entry is turned into its JSON form. */
import type { Format } from '../format';
import type { XmlElement } from '../reading/xml-element';
import { readXmlElements } from '../reading/xml-elements';
import { CycloneDxDocument } from './cyclonedx-document';

export const cycloneDxXml: Format = {
  id: 'cyclonedx-xml',
  title: 'CycloneDX XML',
  command: 'syft . -o cyclonedx-xml > bom.xml',
  gives: ['graph', 'advisories'],
  versionsTried: '1.2 to 1.4',
  detect: ({ head }) =>
    /^\s*</.test(head) && /<(?:\w{1,40}:)?bom\s[^<>]{0,2000}cyclonedx\.org\/schema\/bom\//.test(head),

  async parse(input, output) {
    const document = new CycloneDxDocument(input.name);
    await readXmlElements(input.text(), 2, (element, parent) => {
      const place = `${localName(parent ?? '')}/${localName(element.name)}`;
      if (place === 'components/component') document.addComponent(toJson(element), 'component', element.line);
      else if (place === 'services/service') document.addComponent(toJson(element), 'service', element.line);
      else if (place === 'metadata/component') document.addComponent(toJson(element), 'root', element.line);
      else if (place === 'dependencies/dependency') addDependencies(document, element);
      else if (place === 'vulnerabilities/vulnerability') document.addVulnerability(flawToJson(element), element.line);
      else if (place === 'metadata/timestamp') document.timestamp = element.text.trim();
    });
    document.emit(output);
  },
};

/** Before 1.2, dependencies were an extension with a prefix of its own. */
function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

function childrenOf(element: XmlElement | undefined, name: string): XmlElement[] {
  return element?.children.filter((child) => localName(child.name) === name) ?? [];
}

function textOf(element: XmlElement, name: string): string | undefined {
  return childrenOf(element, name)[0]?.text.trim();
}

function fieldsOf(element: XmlElement | undefined, ...names: string[]): object | undefined {
  return element && Object.fromEntries(names.map((name) => [name, textOf(element, name)]));
}

function membersOf(element: XmlElement, list: string, member: string): XmlElement[] {
  return childrenOf(childrenOf(element, list)[0], member);
}

function flawToJson(element: XmlElement): object {
  return {
    ...fieldsOf(element, 'id', 'description', 'recommendation'),
    source: fieldsOf(childrenOf(element, 'source')[0], 'url'),
    analysis: fieldsOf(childrenOf(element, 'analysis')[0], 'state', 'justification', 'detail', 'lastUpdated'),
    references: membersOf(element, 'references', 'reference').map((one) => fieldsOf(one, 'id')),
    ratings: membersOf(element, 'ratings', 'rating').map((one) => fieldsOf(one, 'severity', 'score', 'vector')),
    affects: membersOf(element, 'affects', 'target').map((one) => fieldsOf(one, 'ref')),
  };
}

function toJson(element: XmlElement): object {
  const listed = (list: string, member: string): XmlElement[] => membersOf(element, list, member);
  return {
    'bom-ref': element.attributes['bom-ref'],
    type: element.attributes.type,
    ...fieldsOf(element, 'group', 'name', 'version', 'purl', 'scope'),
    licenses: [
      ...listed('licenses', 'license').map((one) => ({
        license: { id: textOf(one, 'id'), name: textOf(one, 'name') },
      })),
      ...listed('licenses', 'expression').map(({ text }) => ({ expression: text.trim() })),
    ],
    provider: childrenOf(element, 'provider')[0],
    'x-trust-boundary': textOf(element, 'x-trust-boundary') === 'true',
    components: listed('components', 'component').map(toJson),
    services: listed('services', 'service').map(toJson),
  };
}

/** Unlike JSON, XML may nest them to any depth. */
function addDependencies(document: CycloneDxDocument, top: XmlElement): void {
  const pending = [top];
  for (const element of pending) {
    const needed = childrenOf(element, 'dependency');
    document.addDependency(
      { ref: element.attributes.ref, dependsOn: needed.map(({ attributes }) => attributes.ref ?? '') },
      element.line,
    );
    for (const child of needed) if (child.children.length > 0) pending.push(child);
  }
}
