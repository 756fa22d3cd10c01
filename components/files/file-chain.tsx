'use client';

import { ArrowRight } from 'lucide-react';
import type { ReactNode } from 'react';
import type { AnswerOf } from '@/lib/api/contract';
import { baseNameOf } from '@/lib/text/paths';
import { countOf, formatBytes } from '@/lib/text/wording';
import { usePlace } from '../data/use-place';
import { FileLink, TargetLink, TextLink } from '../ui/links';
import { Code, formatTime } from '../ui/text';

type File = AnswerOf<'GET file'>;

interface Link {
  title: string;
  content: ReactNode;
  notes?: (string | null | false)[];
}

const MAKER_TITLES = { file: 'Produced by', layer: 'Layer built by', image: 'Image built by' };

/** From the path to the build that made it, left to right. */
export function FileChain({
  file,
  producer,
  sourceCount,
}: {
  file: File;
  producer: File['producers'][number] | undefined;
  sourceCount: number;
}): ReactNode {
  const { href } = usePlace();
  const { path, hops, sizeBytes, builds, container } = file;
  const paths = [...new Set([path, ...hops])];
  const links: Link[] = paths.map((hop, at) => ({
    title: at === 0 ? 'Path' : hop === hops[0] ? 'Found as' : 'Links to',
    content: at === 0 ? <Code text={hop} /> : <FileLink path={hop} />,
    notes: [at === paths.length - 1 && sizeBytes !== null && formatBytes(sizeBytes)],
  }));
  if (producer && container) {
    links.push({ title: 'Layer', content: <TargetLink label={producer.label} /> });
    if (producer.package)
      links.push({
        title: 'Package',
        content: <TargetLink label={producer.package} />,
        notes: [producer.version, producer.licence],
      });
    for (const { label, of, by, owners } of container.madeBy)
      links.push({
        title: MAKER_TITLES[of],
        content: <TargetLink label={label} />,
        notes: [by === 'name' ? 'same name' : 'same digest', ...owners],
      });
  } else if (producer) {
    const { label, kind, version, licence, origin, definedIn } = producer;
    if (producer.package)
      links.push({ title: 'Package', content: <TargetLink label={producer.package} />, notes: [licence] });
    links.push({
      title: producer.package ? 'Recipe' : 'Produced by',
      content: <TargetLink label={label} />,
      notes: [!producer.package && kind !== 'unknown' && kind, version],
    });
    if (producer.package && (origin ?? definedIn)) {
      links.push({
        title: 'Layer',
        content: <Code text={origin ?? ''} />,
        notes: [definedIn && baseNameOf(definedIn)],
      });
    }
    if (sourceCount > 0)
      links.push({
        title: 'From',
        content: <span className="leading-6">{countOf(sourceCount, 'source file')}</span>,
        notes: [definedIn],
      });
  }
  if (builds[0]) {
    const content = (
      <TextLink href={href(`builds/${builds[0].id}`)} className="leading-6">
        {formatTime(builds[0].listedAt)}
      </TextLink>
    );
    links.push({ title: 'Last built', content });
  }
  return (
    <ol aria-label="Where it came from" className="flex flex-wrap gap-y-2 p-4">
      {links.map(({ title, content, notes = [] }, at) => (
        <li key={at} className="flex max-w-full min-w-0 items-center">
          {at > 0 && <ArrowRight aria-hidden className="mx-1.5 size-4 shrink-0 text-muted" />}
          <div
            className={`h-full min-w-0 rounded-md border px-3 py-1.5 ${/Recipe|Produced/.test(title) ? 'border-accent/50 bg-accent/5' : 'bg-page'}`}
          >
            <div className="text-xs text-muted">{title}</div>
            <div className="flex min-h-6 items-center font-medium">{content}</div>
            <div className="max-w-56 truncate text-xs text-muted">{notes.filter(Boolean).join(' · ')}</div>
          </div>
        </li>
      ))}
    </ol>
  );
}
