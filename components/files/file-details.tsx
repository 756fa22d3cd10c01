'use client';

import type { ReactNode } from 'react';
import type { AnswerOf } from '@/lib/api/contract';
import { formatBytes } from '@/lib/text/wording';
import { HostLink } from '../commits/host-links';
import { useApi, usePagedApi, type PagedAnswer } from '../data/use-api';
import { usePlace } from '../data/use-place';
import { Instruction } from '../images/layers';
import { WhyBuilt, WhyInstalled } from '../images/why-cards';
import { OwnerRules } from '../owners/owner-rules';
import { targetColumns } from '../targets/target-columns';
import { Badge } from '../ui/badge';
import { CopyButton } from '../ui/copy';
import { DataTable } from '../ui/data-table';
import { FileLink, TargetLink, TextLink } from '../ui/links';
import { Card, Facts, Rows } from '../ui/page';
import { Await, NeedsExport } from '../ui/states';
import { Code, formatTime } from '../ui/text';
import { FileChain } from './file-chain';
import { HowBadge } from './how';

type File = AnswerOf<'GET file'>;

export function FileDetails({ path }: { path: string }): ReactNode {
  return (
    <div role="region" aria-label="The file" className="flex min-w-0 flex-col gap-4">
      <Await query={useApi('GET file', { path }, { keepPrevious: true })}>{(file) => <Details file={file} />}</Await>
    </div>
  );
}

function verdictOn({
  how,
  image,
  isFolder,
  notInstalled,
  producers,
  inRepository,
  container,
}: File): string | undefined {
  if (container && how === 'absent')
    return 'A layer deleted this file. It still takes up space in the layer that wrote it.';
  if (container && !isFolder)
    return producers[0]?.package
      ? undefined
      : ['No package that was read lists this file.', ...container.notes].join(' ');
  if (how === 'source') return 'No target makes this file: it is read as it is.';
  if (how === 'unknown' || (how === 'unattributed' && !image && !isFolder))
    return "The inputs do not list the files of every installed package, so they cannot say where this one comes from. Import pkgdata together with the image's manifest.";
  if (how === 'unattributed')
    return isFolder
      ? 'This is a folder of the image.'
      : 'No package ships this file. It was made while the image was assembled, by the package manager, an install script or a post-processing command.';
  if (how !== 'absent')
    return producers.length === 0 ? 'A build made this file, but did not say which target.' : undefined;
  if (notInstalled.length > 0) return `It is built, but not installed in ${image?.name}.`;
  if (inRepository) return 'The repository has this file, but no target lists it as a source.';
  const caveat =
    image?.hasListing === false
      ? ' If it is on the device, it was made while the image was assembled. ' +
        'Import a listing of the root file system to check.'
      : '';
  return `Nothing in this snapshot makes or uses this path.${caveat}`;
}

function Details({ file }: { file: File }): ReactNode {
  const { href } = usePlace();
  const { path, how, producers, notInstalled, image, builds, digest, rules, container } = file;
  const [first] = producers;
  const sources = usePagedApi(
    'GET file/sources',
    { path },
    { enabled: container ? container.madeBy.length > 0 : how === 'produced' && !first?.package, keepPrevious: false },
  );
  const outputs = usePagedApi(
    'GET file/outputs',
    { path },
    { enabled: (how === 'produced' || how === 'source') && !first?.package, keepPrevious: false },
  );
  const verdict = verdictOn(file);
  const isUnused = how === 'absent' && notInstalled.length === 0 && !container;
  const packageInQuestion = first?.package ?? notInstalled[0]?.package;
  const earlier = builds.slice(1).map(({ id, listedAt }) => (
    <TextLink key={id} href={href(`builds/${id}`)} className="mr-4 inline-block py-0.5">
      {formatTime(listedAt)}
    </TextLink>
  ));
  const title = (
    <>
      <span className="font-mono wrap-anywhere">{path}</span> <CopyButton text={path} className="align-middle" />
    </>
  );
  return (
    <>
      <Card
        title={title}
        actions={
          <div className="flex items-center gap-4">
            {file.url && <HostLink url={file.url} />}
            {isUnused ? <Badge>{file.inRepository ? 'tracked' : 'not found'}</Badge> : <HowBadge how={how} />}
          </div>
        }
      >
        <div className="divide-y">
          {(producers.length > 0 ? producers : file.hops.length > 1 || builds.length > 0 ? [undefined] : []).map(
            (producer, at) => (
              <FileChain key={at} file={file} producer={producer} sourceCount={sources.first?.total ?? 0} />
            ),
          )}
          {verdict && <p className="px-4 py-3">{verdict}</p>}
          <Facts
            facts={[
              [
                'Built, not installed',
                notInstalled.length > 0 &&
                  notInstalled.map((other) => <TargetLink key={other.package} label={other.package ?? other.label} />),
              ],
              ['Instruction', container && first && <Instruction text={container.createdBy} />],
              [
                'Hidden copies',
                container?.hidden.length &&
                  container.hidden.map(({ layer, sizeBytes, how: fate, hiddenBy }, at) => (
                    <div key={at} className="flex flex-wrap items-center gap-x-3">
                      <TargetLink label={layer} />{' '}
                      <span className="text-muted">
                        {formatBytes(sizeBytes)}, {fate} by
                      </span>{' '}
                      <TargetLink label={hiddenBy} />
                    </div>
                  )),
              ],
              ['Recipe file', first?.package && first.definedIn && <Code text={first.definedIn} />],
              ['Digest', digest && <Code text={digest} />],
              ['Also built', earlier.length > 0 && earlier],
              ['Owners', rules.length > 0 && <OwnerRules rules={rules} />],
            ]}
          />
        </div>
      </Card>
      {image && packageInQuestion && <WhyInstalled label={packageInQuestion} />}
      {first?.package && !image && <WhyBuilt label={first.label} />}
      <RelatedFiles title="Made from" column="Read by" list={sources} />
      {file.consumerCount > 0 && <Consumers path={file.resolvesTo} />}
      <RelatedFiles title="Ends up in" column="Made by" list={outputs} />
      {isUnused && !file.inRepository && <Miss paths={file.near} />}
    </>
  );
}

function RelatedFiles({
  title,
  column,
  list,
}: {
  title: string;
  column: string;
  list: PagedAnswer<'GET file/sources' | 'GET file/outputs'>;
}): ReactNode {
  if (list.items.length === 0 && !list.query.isError) return null;
  return (
    <Card title={title}>
      <DataTable
        label={title}
        list={list}
        height="max-h-80"
        empty="None"
        columns={[
          { title: 'File', width: 'minmax(0,3fr)', cell: ({ path }) => <FileLink path={path} /> },
          {
            title: column,
            width: 'minmax(0,2fr)',
            isOptional: true,
            cell: ({ label }) => <TargetLink label={label} />,
          },
          { title: 'Steps away', width: '4.5rem', isNumber: true, isOptional: true, cell: ({ distance }) => distance },
        ]}
      />
    </Card>
  );
}

function Consumers({ path }: { path: string }): ReactNode {
  const consumers = usePagedApi('GET consumers', { path });
  return (
    <Card title="Used by">
      <DataTable
        label="Used by"
        list={consumers}
        columns={targetColumns(consumers.items)}
        height="max-h-80"
        empty="No target uses it"
      />
    </Card>
  );
}

function Miss({ paths }: { paths: string[] }): ReactNode {
  return (
    <>
      {paths.length > 0 && (
        <Card title="Did you mean">
          <Rows>
            {paths.map((path) => (
              <li key={path}>
                <FileLink path={path} />
              </li>
            ))}
          </Rows>
        </Card>
      )}
      <Card>
        <NeedsExport title="Import one of these to look up files" gives="files" />
      </Card>
    </>
  );
}
