import { memo, useMemo, type ReactNode } from 'react';
import { groupBy } from '@/lib/model/collections';
import { formatCount } from '@/lib/model/wording';
import type { Size } from '../ui/use-size';
import { inScene, type Camera } from './camera';
import { PAGE_PALETTE as palette } from './palette';
import { arrowOf } from './paths';
import { BOX, type Box, type Link, type Scene } from './scene';
import { BoxShape, Headings, LinkShape, MergedBoxes, MergedLinks } from './shapes';

interface Props {
  scene: Scene;
  camera: Camera;
  size: Size;
  /** What stands out, with all its edges or both its ends. */
  lit: Box | Link | undefined;
  isChosen: boolean;
}

/** Below this, letters are under 5 px. */
const MIN_READABLE_ZOOM = 0.42;
/** More lit edges than this are a fan in which no single one can be told or picked. */
const MAX_PICKED_LINKS = 300;
const FADED_LINK_OPACITY = 0.2;
const PICKING_WIDTH = 10;
const CHOSEN_GAP = 3;
/** Clear of an arrow's head. */
const WEIGHT_GAP = 11;

/** A large scene is a few merged paths, and only the boxes that can be read get elements of their own. */
export function Picture({ scene, camera, size, lit, isChosen }: Props): ReactNode {
  const { litLinks, litBoxes } = useMemo(() => {
    // A node shows the edges that the view leaves out only once it is chosen.
    const links = (isChosen ? scene.links : scene.drawnLinks).filter(
      (link) => link === lit || link.from === lit || link.to === lit,
    );
    return { litLinks: links, litBoxes: new Set([lit, ...links.flatMap(({ from, to }) => [from, to])]) };
  }, [scene, lit, isChosen]);
  const isFar = scene.isLarge && camera.zoom < MIN_READABLE_ZOOM;
  const isShown = scene.isLarge ? inWindow(scene, camera, size) : () => true;
  const setting = { scene, palette };
  return (
    <svg aria-hidden className="absolute inset-0 size-full font-mono select-none" textRendering="geometricPrecision">
      <g transform={`translate(${camera.x} ${camera.y}) scale(${camera.zoom})`}>
        <g opacity={lit && !scene.isLarge ? FADED_LINK_OPACITY : undefined} pointerEvents="none">
          {scene.isLarge ? <MergedLinks {...setting} /> : <Links scene={scene} />}
        </g>
        {!scene.isLarge && <LinkTargets scene={scene} links={scene.drawnLinks} />}
        {isFar && <MergedBoxes {...setting} />}
        <LitLinks scene={scene} links={litLinks} lit={lit} />
        {scene.boxes.map(
          (box) =>
            (isFar ? box === lit : isShown(box)) && (
              <BoxShape key={box.node.id} box={box} isFaded={lit && !litBoxes.has(box)} {...setting} />
            ),
        )}
        {isChosen && lit && 'node' in lit && <Outline scene={scene} box={lit} />}
        <Headings {...setting} />
        {!isFar && litLinks.length <= MAX_PICKED_LINKS && <Weights scene={scene} links={litLinks} lit={lit} />}
      </g>
    </svg>
  );
}

function inWindow({ boxWidth }: Scene, camera: Camera, { width, height }: Size): (box: Box) => boolean {
  const [first, last] = [inScene(camera, { x: 0, y: 0 }), inScene(camera, { x: width, y: height })];
  return ({ x, y }) =>
    x > first.x - boxWidth && x < last.x + boxWidth && y > first.y - boxWidth && y < last.y + boxWidth;
}

const Links = memo(function Links({ scene }: { scene: Scene }): ReactNode {
  return scene.drawnLinks.map((link) => <LinkShape key={link.at} link={link} scene={scene} palette={palette} />);
});

/** Unseen, and wider than the lines, so that a pointer finds them. */
const LinkTargets = memo(function LinkTargets({ scene, links }: { scene: Scene; links: Link[] }): ReactNode {
  return (
    <g fill="none" strokeWidth={PICKING_WIDTH} pointerEvents="stroke">
      {links.map((link) => (
        <path key={link.at} data-link={link.at} d={arrowOf(scene.courseOf(link), 0).line}>
          <title>{`${link.from.node.name} → ${link.to.node.name}`}</title>
        </path>
      ))}
    </g>
  );
});

type LitProps = Pick<Props, 'scene' | 'lit'> & { links: Link[] };

function litColourOf({ colour, to }: Link, lit: Props['lit']): string {
  return colour !== 'edge' ? colour : to === lit ? 'series-2' : 'accent';
}

const LitLinks = memo(function LitLinks({ scene, links, lit }: LitProps): ReactNode {
  const unpicked = links.filter(({ edge }) => scene.isLarge || !edge.drawn);
  return (
    <>
      <g data-lit={links.length} pointerEvents="none">
        {links.map((link) => (
          <LinkShape key={link.at} link={link} colour={litColourOf(link, lit)} scene={scene} palette={palette} />
        ))}
      </g>
      {unpicked.length <= MAX_PICKED_LINKS && <LinkTargets scene={scene} links={unpicked} />}
    </>
  );
});

/** Each stands at the other box: the edges of one box run together until they are nearly there. */
const Weights = memo(function Weights({ scene, links, lit }: LitProps): ReactNode {
  const ends = links
    .filter(({ edge }) => edge.weight > 1)
    .map((link) => {
      const [box, { x, y }] =
        link.to === lit ? [link.from, scene.courseOf(link)[0]!] : [link.to, scene.courseOf(link).at(-1)!];
      return { link, isLeft: x < box.x, x: x + Math.sign(x - box.x) * WEIGHT_GAP, y };
    });
  return (
    <g
      className="stroke-page"
      fontSize={BOX.captionSize}
      fontWeight="bold"
      strokeWidth={5}
      strokeLinejoin="round"
      paintOrder="stroke"
      pointerEvents="none"
    >
      {[...groupBy(ends, ({ x, y }) => `${x} ${y}`)].map(([place, together]) => {
        const { x, y, isLeft } = together[0]!;
        return (
          <text key={place} x={x} y={y} textAnchor={isLeft ? 'end' : 'start'} dominantBaseline="central">
            {together.map(({ link }) => (
              <tspan key={link.at} fill={palette.colour(litColourOf(link, lit))}>
                {formatCount(link.edge.weight)}{' '}
              </tspan>
            ))}
          </text>
        );
      })}
    </g>
  );
});

function Outline({ scene: { boxWidth }, box: { x, y } }: { scene: Scene; box: Box }): ReactNode {
  const [width, height] = [boxWidth + 2 * CHOSEN_GAP, BOX.height + 2 * CHOSEN_GAP];
  return (
    <rect
      x={x - width / 2}
      y={y - height / 2}
      width={width}
      height={height}
      rx={BOX.radius + CHOSEN_GAP}
      className="fill-none stroke-accent stroke-2"
      vectorEffect="non-scaling-stroke"
    />
  );
}
