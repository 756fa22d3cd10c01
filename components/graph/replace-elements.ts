import type { Collection, Core, ElementDefinition, NodeCollection } from 'cytoscape';

/**
 * When a frame gains or loses a child, Cytoscape styles all that is in it again, and for each property of each element
 * it collects the frames around it. Nothing here inherits a style, so it is told meanwhile that there are no frames.
 * That doubles the frame rate of panning among 2,000 targets.
 */
export function replaceElements(cy: Core, old: Collection | NodeCollection, definitions: ElementDefinition[]): void {
  Object.assign(cy, { hasCompoundNodes: () => false });
  try {
    old.remove();
    cy.add(definitions);
    // Reading any style applies all that are due.
    cy.elements().forEach((element) => void element.numericStyle('opacity'));
  } finally {
    Reflect.deleteProperty(cy, 'hasCompoundNodes');
  }
}
