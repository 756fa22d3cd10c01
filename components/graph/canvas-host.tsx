import type { ReactNode, Ref } from 'react';

/** Unless an element has this id, Cytoscape adds a style sheet, which the content security policy refuses. */
const CYTOSCAPE_STYLESHEET_ID = '__________cytoscape_stylesheet';

/** The element that Cytoscape draws in. It fills its parent. */
export function CanvasHost({ ref }: { ref: Ref<HTMLDivElement> }): ReactNode {
  return (
    <>
      <span id={CYTOSCAPE_STYLESHEET_ID} hidden />
      <div ref={ref} data-canvas className="absolute inset-0 overflow-hidden" />
    </>
  );
}
