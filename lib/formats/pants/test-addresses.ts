import { baseNameOf } from '@/lib/text/paths';
import type { Collector, Output } from '../format';
import { AddressGraph } from './address-graph';
import { parseAddress } from './addresses';

/** A Pants test report is named after its target in a way that cannot be reversed, so known addresses are tried. */
export class TestAddresses implements Collector {
  private readonly logged: string[] = [];
  private byReportName: Map<string, string> | undefined;

  constructor(private readonly output: Output) {}

  add(label: string): void {
    this.logged.push(label);
  }

  /** For use once every file of the import has been read. */
  ofReport(path: string): string | undefined {
    this.byReportName ??= new Map(
      [...this.output.collector(AddressGraph).describedLabels(), ...this.logged].map((label) => [
        reportNameOf(label),
        label,
      ]),
    );
    return this.byReportName.get(baseNameOf(path));
  }

  finish(): void {
    // This collector emits nothing: it only answers lookups.
  }
}

function reportNameOf(label: string): string {
  const [, first, otherCount] = /^(.+) and (\d+) other files?$/.exec(label) ?? [];
  return first ? `batch-of-${flatten(first)}+${otherCount}-files.xml` : `${flatten(label)}.xml`;
}

function flatten(label: string): string {
  const { path, name = '', generated, parameters } = parseAddress(label);
  const ownName = name.replace(/^(?:\.\.\/)+/, '');
  const separator = '@'.repeat((name.length - ownName.length) / 3) || '.';
  const target = ownName ? separator + ownName : '';
  const suffix = (generated === undefined ? '' : `@${generated}`) + (parameters && `@${parameters}`);
  return (path + target + suffix).replaceAll('/', '.');
}
