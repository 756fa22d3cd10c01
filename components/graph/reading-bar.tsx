import type { ReactNode } from 'react';
import type { Diagram, ViewNode } from '@/lib/api/graph';
import { countOf, formatCount, shortenMiddle } from '@/lib/model/wording';
import type { Selected } from './picking';
import { readMap } from './reading';

interface Props {
  diagram: Diagram | undefined;
  onSelect: (selected: Selected) => void;
}

export const READING_BAR_HEIGHT = 32;
const MAX_NAME_LENGTH = 28;
const NAMED_FOUNDATIONS = 4;

/** The map in one line. It keeps its height while empty, so that the map is laid out once. */
export function ReadingBar({ diagram, onSelect }: Props): ReactNode {
  return (
    <div
      role="group"
      aria-label="What the map says"
      tabIndex={0}
      style={{ height: READING_BAR_HEIGHT }}
      className="flex shrink-0 [scrollbar-width:none] items-center gap-6 overflow-x-auto border-b bg-surface px-3 text-xs whitespace-nowrap text-muted"
    >
      {diagram && diagram.nodes.length > 1 && <Facts diagram={diagram} onSelect={onSelect} />}
    </div>
  );
}

function Facts({ diagram, onSelect }: Props & { diagram: Diagram }): ReactNode {
  const { largest, commonSize, foundations, bottom, tangle } = readMap(diagram);
  const lowest = diagram.nodes.some(({ foundation }) => foundation) ? foundations : bottom;
  const nameOf = (node: ViewNode): string => {
    const isPlain =
      !node.title.startsWith('(') && diagram.nodes.every((other) => other === node || other.title !== node.title);
    return shortenMiddle(isPlain ? node.title : node.name, MAX_NAME_LENGTH);
  };
  const choice = (text: string, selected: Selected, colour = 'text-ink'): ReactNode => (
    <button
      type="button"
      onClick={() => onSelect(selected)}
      className={`h-6 font-mono font-semibold hover:underline ${colour}`}
    >
      {text}
    </button>
  );
  const list = (title: string, nodes: ViewNode[], noteOf: (node: ViewNode) => string, more = 0): ReactNode =>
    nodes.length > 0 && (
      <p>
        {title}{' '}
        {nodes.map((node, at) => (
          <span key={node.id}>
            {at > 0 && ', '}
            {choice(nameOf(node), { id: node.id })}
            {noteOf(node)}
          </span>
        ))}
        {more > 0 && ` and ${more} more`}
      </p>
    );
  return (
    <>
      {list('Largest boxes:', largest, ({ size }) => ` ${formatCount(size)}`)}
      {commonSize !== undefined && commonSize > 1 && <p>Each box holds {countOf(commonSize, 'target')}</p>}
      {list(
        lowest === bottom ? 'Lowest layer:' : 'Foundations:',
        lowest.slice(0, NAMED_FOUNDATIONS),
        () => '',
        lowest.length - NAMED_FOUNDATIONS,
      )}
      {tangle ? (
        <p>
          Worst tangle:{' '}
          {choice(
            `${nameOf(tangle.from)} ${tangle.against > 0 ? '⇄' : '→'} ${nameOf(tangle.to)}`,
            { id: tangle.from.id, to: tangle.to.id },
            'text-cycle',
          )}{' '}
          {countOf(tangle.weight, 'edge')}
          {tangle.against > 0 ? ` one way, ${formatCount(tangle.against)} the other` : ' against the layers'}
        </p>
      ) : (
        <p>{diagram.accounts.cycle > 0 ? 'Cycles run only through dashed boxes' : 'No cycle between boxes'}</p>
      )}
    </>
  );
}
