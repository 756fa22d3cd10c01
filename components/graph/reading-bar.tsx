import type { ReactNode } from 'react';
import type { Diagram, ViewNode } from '@/lib/api/graph';
import { countOf, formatCount, shortenMiddle } from '@/lib/text/wording';
import type { Selected } from './picking';
import { readMap } from './reading';

interface Props {
  diagram: Diagram | undefined;
  onSelect: (selected: Selected) => void;
}

export const READING_BAR_HEIGHT = 46;
const MAX_NAME_LENGTH = 24;
/** The list names as many foundations as fit in this many characters. */
const FOUNDATIONS_LENGTH = 49;
const NAME_CLASSES = 'font-mono font-semibold';

/** A text summary of the map. It keeps its height while empty, so that the map is laid out once. */
export function ReadingBar({ diagram, onSelect }: Props): ReactNode {
  return (
    <div
      role="group"
      aria-label="What the map says"
      tabIndex={0}
      style={{ height: READING_BAR_HEIGHT }}
      className="shrink-0 [scrollbar-width:none] overflow-x-auto border-b bg-surface text-xs whitespace-nowrap text-muted"
    >
      {diagram && diagram.nodes.length > 1 && <Facts diagram={diagram} onSelect={onSelect} />}
    </div>
  );
}

function Fact({
  title,
  className = '',
  children,
}: {
  title: string;
  className?: string;
  children: ReactNode;
}): ReactNode {
  return (
    <div className={`flex flex-col justify-center px-3 pt-1 ${className}`}>
      <dt className="text-[11px] leading-3">{title}</dt>
      <dd className="leading-6">{children}</dd>
    </div>
  );
}

function Facts({ diagram, onSelect }: Props & { diagram: Diagram }): ReactNode {
  const { parts, largest, commonSize, foundations, bottom, tangle } = readMap(diagram);
  const lowest = diagram.nodes.some(({ foundation }) => foundation) ? foundations : bottom;
  const nameOf = (node: ViewNode): string => {
    const isPlain =
      !node.title.startsWith('(') && diagram.nodes.every((other) => other === node || other.title !== node.title);
    const around = diagram.frames.find(({ id }) => id === node.frame)?.title ?? '';
    const qualified = node.title.startsWith('(') || !around.endsWith('/') ? node.name : around + node.title;
    return shortenMiddle(isPlain || node.label !== null ? node.title : qualified, MAX_NAME_LENGTH);
  };
  const choice = (text: string, selected: Selected, colour = 'text-ink'): ReactNode => (
    <button type="button" onClick={() => onSelect(selected)} className={`${NAME_CLASSES} hover:underline ${colour}`}>
      {text}
    </button>
  );
  const list = <Item extends { id: string }>(items: Item[], show: (item: Item) => ReactNode): ReactNode =>
    items.map((item, at) => (
      <span key={item.id}>
        {at > 0 && ', '}
        {show(item)}
      </span>
    ));
  const named = lowest.filter(
    (_, at) =>
      lowest
        .slice(0, at + 1)
        .map(nameOf)
        .join(', ').length <= FOUNDATIONS_LENGTH,
  );
  const box = (node: ViewNode): ReactNode => choice(nameOf(node), { id: node.id });
  return (
    <dl className="flex h-full w-max divide-x">
      {parts.length > 0 && (
        <Fact title="Main parts, in targets" className="max-[90rem]:hidden">
          {list(parts, ({ name, title, size }) => (
            <>
              <span title={name} className={`${NAME_CLASSES} text-ink`}>
                {shortenMiddle(title, MAX_NAME_LENGTH)}
              </span>{' '}
              {formatCount(size)}
            </>
          ))}
        </Fact>
      )}
      {largest.length > 0 && (
        <Fact title="Largest boxes">
          {list(largest, (node) => (
            <>
              {box(node)} {formatCount(node.size)}
            </>
          ))}
        </Fact>
      )}
      {commonSize !== undefined && commonSize > 1 && (
        <Fact title="Each box holds">{countOf(commonSize, 'target')}</Fact>
      )}
      {lowest.length > 0 && (
        <Fact title={lowest === bottom ? 'Lowest layer' : 'Foundations'}>
          {list(named, box)}
          {lowest.length > named.length && ` and ${lowest.length - named.length} more`}
        </Fact>
      )}
      <Fact title="Worst tangle">
        {tangle ? (
          <>
            {choice(
              `${nameOf(tangle.from)} ${tangle.against > 0 ? '⇄' : '→'} ${nameOf(tangle.to)}`,
              { id: tangle.from.id, to: tangle.to.id },
              'text-cycle',
            )}{' '}
            {tangle.against === tangle.weight
              ? `${countOf(tangle.weight, 'edge')} each way`
              : tangle.against > 0
                ? `${formatCount(tangle.weight)} and ${countOf(tangle.against, 'edge')}`
                : `${countOf(tangle.weight, 'edge')} against the layers`}
            {!tangle.isFirm && ', for tests or optional'}
          </>
        ) : diagram.accounts.cycle > 0 ? (
          'None: cycles run only through dashed boxes'
        ) : (
          'None: no cycle between boxes'
        )}
      </Fact>
    </dl>
  );
}
