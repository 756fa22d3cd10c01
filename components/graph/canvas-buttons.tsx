import { Download, LayoutGrid, Maximize, Minus, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, IconButton } from '../ui/button';
import { Panel } from '../ui/panel';

const EXPORT_FORMATS = ['PNG', 'SVG', 'DOT', 'Mermaid'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

interface Props {
  onZoom: (steps: number) => void;
  onFit: () => void;
  onTidy: () => void;
  /** Undefined while there is nothing to export. */
  onExport: ((format: ExportFormat) => void) | undefined;
}

/** The buttons are below the canvas, over the right end of the status bar. */
export function CanvasButtons({ onZoom, onFit, onTidy, onExport }: Props): ReactNode {
  return (
    <div className="absolute right-2 -bottom-12 z-10 flex h-12 items-center">
      <IconButton label="Zoom out" onClick={() => onZoom(-1)}>
        <Minus />
      </IconButton>
      <IconButton label="Zoom in" onClick={() => onZoom(1)}>
        <Plus />
      </IconButton>
      <IconButton label="Fit to the window" onClick={onFit}>
        <Maximize />
      </IconButton>
      <IconButton label="Lay out afresh" onClick={onTidy}>
        <LayoutGrid />
      </IconButton>
      <Panel
        label="Export"
        trigger={
          <IconButton label="Export" disabled={!onExport}>
            <Download />
          </IconButton>
        }
      >
        <div className="flex flex-col p-1">
          {EXPORT_FORMATS.map((format) => (
            <Button key={format} look="quiet" className="justify-start" onClick={() => onExport?.(format)}>
              {format}
            </Button>
          ))}
        </div>
      </Panel>
    </div>
  );
}
