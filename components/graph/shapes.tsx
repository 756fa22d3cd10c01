/** The parts of a scene in SVG, for the page and for exported files alike. */
import { memo, type ReactNode } from 'react';
import { groupBy } from '@/lib/model/collections';
import type { Palette } from './palette';
import { arrowOf } from './paths';
import type { Point } from './routing';
import { BOX, type Box, type Link, type Scene } from './scene';

interface Setting {
  scene: Scene;
  palette: Palette;
}

const DASHES = '5 4';
const PLAIN_LINK_OPACITY = 0.62;
const DISTANT_TINT = 0.4;

function Label({ at, size, children, ...look }: LabelProps): ReactNode {
  return (
    <text {...at} fontSize={size} dominantBaseline="central" {...look}>
      {children}
    </text>
  );
}

interface LabelProps {
  at: Point;
  size: number;
  fill: string;
  fontWeight?: 'bold' | undefined;
  children: string;
}

export const BoxShape = memo(function BoxShape({
  box: { node, x, y, title, caption, colour },
  scene: { boxWidth },
  palette,
  isFaded = false,
}: Setting & { box: Box; isFaded?: boolean }): ReactNode {
  const isGroup = node.label === null;
  const border = colour ?? (node.openedFrom ? 'accent' : isGroup ? 'edge' : 'line-strong');
  const left = BOX.padding - boxWidth / 2;
  const strength = isFaded ? 0.4 : undefined;
  return (
    <g
      transform={`translate(${x} ${y})`}
      data-box={isGroup ? 'group' : node.isSubject ? 'subject' : 'target'}
      fillOpacity={strength}
      strokeOpacity={strength}
    >
      <title>{node.name}</title>
      <rect
        x={-boxWidth / 2}
        y={-BOX.height / 2}
        width={boxWidth}
        height={BOX.height}
        rx={BOX.radius}
        fill={colour ? palette.tint(colour) : palette.colour(isGroup ? 'raised' : 'surface')}
        fillOpacity={1}
        stroke={palette.colour(border)}
        strokeWidth={node.isSubject ? 2 : 1}
      />
      <Label
        at={{ x: left, y: BOX.titleY }}
        size={BOX.titleSize}
        fill={palette.colour('ink')}
        fontWeight={isGroup || node.isSubject ? 'bold' : undefined}
      >
        {title}
      </Label>
      <Label at={{ x: left, y: BOX.captionY }} size={BOX.captionSize} fill={palette.colour('muted')}>
        {caption}
      </Label>
    </g>
  );
});

export const LinkShape = memo(function LinkShape({
  link,
  scene,
  palette,
  colour = link.colour,
}: Setting & { link: Link; colour?: string }): ReactNode {
  const { line, head } = arrowOf(scene.courseOf(link), link.width);
  return (
    <>
      <path
        d={line}
        fill="none"
        stroke={palette.colour(colour)}
        strokeWidth={link.width}
        strokeOpacity={colour === 'edge' ? PLAIN_LINK_OPACITY : undefined}
        strokeDasharray={link.isDashed ? DASHES : undefined}
      />
      <path d={head} fill={palette.colour(colour)} />
    </>
  );
});

export function Headings({ scene, palette }: Setting): ReactNode {
  return scene.headings.map(({ x, y, text }) => (
    <Label
      key={x}
      at={{ x: x + BOX.padding - scene.boxWidth / 2, y }}
      size={BOX.titleSize}
      fill={palette.colour('muted')}
    >
      {text}
    </Label>
  ));
}

/** All the drawn links of a large scene, as one path for each look. */
export const MergedLinks = memo(function MergedLinks({ scene, palette }: Setting): ReactNode {
  const looks = groupBy(scene.drawnLinks, ({ colour, isDashed }) => `${colour} ${isDashed}`);
  return [...looks].map(([look, links]) => (
    <path
      key={look}
      d={links.map((link) => arrowOf(scene.courseOf(link), link.width).line).join('')}
      fill="none"
      stroke={palette.colour(links[0]!.colour)}
      strokeOpacity={PLAIN_LINK_OPACITY}
      strokeDasharray={links[0]!.isDashed ? DASHES : undefined}
    />
  ));
});

/** All the boxes, as one path for each colour. From afar a border is too thin to see, so the fill has to show them. */
export const MergedBoxes = memo(function MergedBoxes({ scene: { boxes, boxWidth }, palette }: Setting): ReactNode {
  const outline = ({ x, y }: Box): string =>
    `M${x - boxWidth / 2} ${y - BOX.height / 2}h${boxWidth}v${BOX.height}h${-boxWidth}z`;
  return [...groupBy(boxes, ({ colour }) => colour ?? 'edge')].map(([colour, members]) => (
    <path key={colour} d={members.map(outline).join('')} fill={palette.tint(colour, DISTANT_TINT)} />
  ));
});
