/** pom.xml. It gives a module's folder, and its direct dependencies where no tree does. */
import { baseNameOf } from '@/lib/text/paths';
import type { Format } from '../format';
import { ParseError } from '../parse-error';
import type { XmlElement } from '../reading/xml-element';
import { readXmlElements } from '../reading/xml-elements';
import type { Declared, Pom } from './effective-pom';
import { MavenGraph } from './maven-graph';
import { NOT_A_MODULE } from './scan';

export const mavenPom: Format = {
  id: 'maven-pom',
  title: 'Project file',
  command: 'Each pom.xml, in its folder, together with the tree',
  gives: ['graph'],
  versionsTried: 'model 4.0.0',
  detect: ({ name, head }) => baseNameOf(name) === 'pom.xml' && !NOT_A_MODULE.test(name) && /<project[\s>]/.test(head),

  async parse(input, output) {
    try {
      await readXmlElements(input.text(), 0, (project) =>
        output.collector(MavenGraph).poms.push(toPom(input.name, project)),
      );
    } catch (error) {
      // A template among a repository's files must not fail the whole import.
      if (!(error instanceof ParseError) || !input.name.includes('/')) throw error;
      output.warn(`${input.name} was left out: ${error.message}.`);
    }
  },
};

function childOf(element: XmlElement | undefined, name: string): XmlElement | undefined {
  return element?.children.find((child) => child.name === name);
}

function textOf(element: XmlElement | undefined, name: string): string | undefined {
  return childOf(element, name)?.text.trim() || undefined;
}

function dependenciesOf(element: XmlElement | undefined): Declared[] {
  return (childOf(element, 'dependencies')?.children ?? []).map((one) => ({
    name: `${textOf(one, 'groupId')}:${textOf(one, 'artifactId')}`,
    version: textOf(one, 'version'),
    scope: textOf(one, 'scope'),
    isOptional: textOf(one, 'optional') === 'true',
  }));
}

function toPom(file: string, project: XmlElement): Pom {
  const parent = childOf(project, 'parent');
  const inherited = (name: string): string | undefined => textOf(project, name) ?? textOf(parent, name);
  const group = inherited('groupId');
  const artifact = textOf(project, 'artifactId');
  if (group === undefined || artifact === undefined)
    throw ParseError.malformed('it has no groupId or no artifactId', project.line);
  const properties = new Map(childOf(project, 'properties')?.children.map(({ name, text }) => [name, text.trim()]));
  for (const field of ['groupId', 'artifactId', 'version']) {
    const own = inherited(field);
    const ofParent = textOf(parent, field);
    if (own !== undefined) properties.set(`project.${field}`, own);
    if (ofParent !== undefined) properties.set(`project.parent.${field}`, ofParent);
  }
  return {
    file,
    name: `${group}:${artifact}`,
    title: textOf(project, 'name'),
    parent: parent && `${textOf(parent, 'groupId')}:${textOf(parent, 'artifactId')}`,
    properties,
    dependencies: dependenciesOf(project),
    managed: dependenciesOf(childOf(project, 'dependencyManagement')),
  };
}
