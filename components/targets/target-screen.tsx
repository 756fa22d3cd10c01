'use client';

import { Route, Waypoints } from 'lucide-react';
import { useRouter, useSearchParams } from 'next/navigation';
import { parseAsString, useQueryStates } from 'nuqs';
import type { ReactNode } from 'react';
import type { AnswerOf } from '@/lib/api/contract';
import { PACKAGE_KIND } from '@/lib/model/graph-records';
import { countOf } from '@/lib/text/wording';
import { useApi } from '../data/use-api';
import { usePlace } from '../data/use-place';
import { GraphExplorer } from '../graph/graph-explorer';
import { WhyBuilt, WhyInstalled } from '../images/why-cards';
import { Badge } from '../ui/badge';
import { Button, ButtonLink } from '../ui/button';
import { Tabs } from '../ui/controls';
import { CopyButton } from '../ui/copy';
import { Card, Page, PageHeader } from '../ui/page';
import { Await } from '../ui/states';
import { ReachPanel } from './reach-panel';
import { TargetBuilds } from './target-builds';
import { Attributes, Children, TargetFiles } from './target-contents';
import { TargetFacts } from './target-facts';
import { TargetHistory } from './target-history';
import { TargetPicker } from './target-picker';
import { Visibility } from './visibility';

type Target = AnswerOf<'GET target'>;

export function TargetScreen(): ReactNode {
  const label = useSearchParams().get('label');
  return (
    <Page>
      <Await query={useApi('GET target', { label })}>
        {(target) => (
          <>
            <Header target={target} />
            <Reasons target={target} />
            <div className="grid grid-cols-1 gap-4 xl:grid-cols-[minmax(0,1fr)_24rem]">
              <Card className="flex h-[31rem] flex-col">
                <GraphExplorer key={target.label} fixed={{ focus: target.label }} />
              </Card>
              <Card title="Details" className="overflow-y-auto xl:max-h-[31rem]">
                <TargetFacts target={target} />
                <Visibility label={target.label} />
              </Card>
            </div>
            <Sections key={target.label} target={target} />
          </>
        )}
      </Await>
    </Page>
  );
}

function Header({ target }: { target: Target }): ReactNode {
  const router = useRouter();
  const { href } = usePlace();
  const { label, kind, external, dependents, dependencies } = target;
  const actions = (
    <>
      <TargetPicker
        label="Why does it depend on…"
        onPick={(to) => router.push(href('graph', { from: label, to }))}
        trigger={
          <Button>
            <Route /> Why?
          </Button>
        }
      />
      <ButtonLink href={href('graph', { focus: label })}>
        <Waypoints /> Open in the graph
      </ButtonLink>
    </>
  );
  const title = (
    <>
      <span className="font-mono">{label}</span> <CopyButton text={label} />
    </>
  );
  return (
    <PageHeader title={title} actions={actions}>
      <Badge tone="accent">{kind}</Badge>
      {external && <Badge>third party</Badge>}
      {countOf(dependents.transitive, 'dependent')}, {countOf(dependencies.transitive, 'dependency', 'dependencies')}
      {kind === 'unknown' && '. The export names this target but does not describe it.'}
    </PageHeader>
  );
}

/** For a package or a recipe: why it is in the image, and why it is built. */
function Reasons({ target: { label, kind, childCount } }: { target: Target }): ReactNode {
  const hasImage = useApi('GET facets').data?.hasImage;
  const packages = useApi(
    'GET targets',
    { parent: label, kind: [PACKAGE_KIND], limit: 1 },
    { enabled: kind === 'recipe' && childCount > 0 },
  );
  const isInstallable = hasImage && (kind === PACKAGE_KIND || Boolean(packages.data?.total));
  if (!isInstallable && kind !== 'recipe') return null;
  return (
    <div className="grid grid-cols-1 gap-4 lg:auto-cols-fr lg:grid-flow-col lg:grid-cols-none">
      {isInstallable && <WhyInstalled label={label} />}
      {kind === 'recipe' && <WhyBuilt label={label} />}
    </div>
  );
}

function Sections({ target }: { target: Target }): ReactNode {
  const { label, dependents, dependencies } = target;
  const buildCount = useApi('GET target/builds', { label, limit: 1 }).data?.total;
  const tabs = [
    {
      value: 'dependents',
      title: 'Dependents',
      count: dependents.transitive,
      view: <ReachPanel key="up" subject={{ of: label }} direction="rdeps" counts={dependents} />,
    },
    {
      value: 'dependencies',
      title: 'Dependencies',
      count: dependencies.transitive,
      view: <ReachPanel key="down" subject={{ of: label }} direction="deps" counts={dependencies} />,
    },
    { value: 'parts', title: 'Parts', count: target.childCount, view: <Children label={label} /> },
    { value: 'sources', title: 'Sources', count: target.sourceCount, view: <TargetFiles label={label} of="source" /> },
    { value: 'outputs', title: 'Outputs', count: target.outputCount, view: <TargetFiles label={label} of="output" /> },
    {
      value: 'attributes',
      title: 'Attributes',
      count: Object.keys(target.attributes).length,
      view: <Attributes attributes={target.attributes} />,
    },
    { value: 'builds', title: 'Builds', count: buildCount, view: <TargetBuilds label={label} /> },
    { value: 'history', title: 'History', view: <TargetHistory label={label} /> },
  ].filter(({ value, count }) => count !== 0 || /^(?:depend|builds)/.test(value));
  const [state, setState] = useQueryStates({ tab: parseAsString, in: parseAsString }, { history: 'push' });
  const tab = tabs.find(({ value }) => value === state.tab) ?? tabs[0]!;
  return (
    <Card>
      <Tabs
        label="About this target"
        value={tab.value}
        choices={tabs}
        onChange={(value) => setState({ tab: value, in: null })}
      />
      {tab.view}
    </Card>
  );
}
