import type { TargetRecord } from '@/lib/model/graph-records';
import { parseRequirement } from '../python/requirements';
import { parseAddress } from './addresses';

type Library = Pick<TargetRecord, 'external' | 'library' | 'version' | 'origin'>;

const THIRD_PARTY_KINDS = new Set(['go_third_party_package', 'node_third_party_package', 'pants_requirement']);
/** Where an export gives no kinds, only the usual names of a requirements generator identify it. */
const REQUIREMENTS_GENERATOR = /\b(?:(?:3rd|third)[-_]?party|reqs\d*|requirements|poetry)\b/;

/** The library of a third-party target. Empty for the repository's own targets. */
export function libraryOfTarget(address: string, kind: string | undefined, fields: Record<string, unknown>): Library {
  const text = (key: string): string | undefined => (typeof fields[key] === 'string' ? fields[key] : undefined);
  const origin = text('resolve') && `resolve ${text('resolve')}`;
  const requirement: unknown = Array.isArray(fields.requirements) ? fields.requirements[0] : undefined;
  const { generated, name } = parseAddress(address);

  if (kind?.startsWith('python_requirement') && kind !== 'python_requirements') {
    return {
      ...libraryOfRequirement(typeof requirement === 'string' ? requirement : (generated ?? name ?? '')),
      origin,
    };
  }
  if (kind === 'jvm_artifact' || kind === 'scala_artifact') {
    const library = text('artifact') ? [text('group') ?? [], text('artifact')].flat().join(':') : (generated ?? name);
    return { external: true, library, version: text('version'), origin };
  }
  if (kind && THIRD_PARTY_KINDS.has(kind)) {
    return { external: true, library: text('import_path') ?? generated ?? name, version: text('version'), origin };
  }
  if (!kind && generated !== undefined && REQUIREMENTS_GENERATOR.test(address.slice(0, address.indexOf('#')))) {
    return /[/:]/.test(generated) ? { external: true, library: generated } : libraryOfRequirement(generated);
  }
  // Some tools that post-process an export name a requirement by its specifier, which no address can look like.
  return /^[\w.-]+(?:\[[\w,.-]+\])?[=~<>!]=|^[\w.-]+[<>]\d/.test(address) ? libraryOfRequirement(address) : {};
}

export function libraryOfRequirement(text: string): Library {
  const { name, range = '' } = parseRequirement(text) ?? {};
  return { external: true, library: name, version: range.replace(/^===?\s*(?=[^,]+$)/, '') || undefined };
}
