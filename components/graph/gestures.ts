/** What the pointer and fingers do to a map, beyond the panning, zooming and dragging that Cytoscape does itself. */
import type { Core, EventObject, NodeSingular, SingularElementArgument } from 'cytoscape';
import type { Selected } from './picking';

export interface Gestures {
  onHover(part: Selected | null, name: string): void;
  /** Called immediately, before it is known whether a second tap follows. */
  onTouch(part: Selected | null): void;
  onSelect(part: Selected | null): void;
  onActivate(id: string): void;
  onCloseFrame(id: string): void;
  onDrag(node: NodeSingular): void;
  onDrop(id: string): void;
}

export function listenForGestures(cy: Core, gestures: Gestures): void {
  const elementOf = ({ target }: EventObject): SingularElementArgument | undefined =>
    target === cy ? undefined : (target as SingularElementArgument);
  const partOf = (event: EventObject): Selected | null => {
    const element = elementOf(event);
    if (element?.group() === 'edges') return { id: String(element.data('source')), to: String(element.data('target')) };
    return element?.hasClass('box') ? { id: element.id() } : null;
  };
  const nameOf = (id: string): string => String(cy.getElementById(id).data('name'));

  // A hovered edge is not highlighted: that would put another edge under the pointer.
  cy.on('mouseover', (event) => {
    const part = partOf(event);
    const name = part ? [part.id, part.to ?? []].flat().map(nameOf).join(' → ') : '';
    gestures.onHover(part?.to === undefined ? part : null, name);
  });
  cy.on('mouseout', () => gestures.onHover(null, ''));
  cy.on('tap', (event) => gestures.onTouch(partOf(event)));
  // The panel narrows the map, so it must not open between the two clicks of a double click.
  cy.on('onetap', (event) => gestures.onSelect(partOf(event)));
  cy.on('dbltap', '.box', (event) => gestures.onActivate(elementOf(event)!.id()));
  cy.on('dbltap', (event) => elementOf(event)?.hasClass('opened') && gestures.onCloseFrame(elementOf(event)!.id()));
  cy.on('drag', '.box', ({ target }) => gestures.onDrag(target as NodeSingular));
  cy.on('dragfree', '.box', (event) => gestures.onDrop(elementOf(event)!.id()));
}

/** In a page that scrolls, the plain wheel and a single finger are left to the page. `around` holds the container. */
export function leaveScrollingToPage(cy: Core, around: HTMLElement, signal: AbortSignal): void {
  const options = { capture: true, passive: true, signal };
  around.addEventListener('wheel', (event) => event.ctrlKey || event.metaKey || event.stopPropagation(), options);
  around.addEventListener('touchstart', ({ touches }) => cy.userPanningEnabled(touches.length > 1), options);
  around.addEventListener('mousedown', () => cy.userPanningEnabled(true), options);
}
