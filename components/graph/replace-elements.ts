import type { Collection, Core, ElementDefinition, NodeCollection } from 'cytoscape';

/**
 * When a frame gains or loses a child, Cytoscape restyles all its contents, and collects the parent frames for each
 * property of each element. Nothing here inherits a style, so Cytoscape is told that there are no frames during the
 * update. That doubles the frame rate of panning among 2,000 targets.
 */
export function replaceElements(cy: Core, old: Collection | NodeCollection, definitions: ElementDefinition[]): void {
  Object.assign(cy, { hasCompoundNodes: () => false });
  try {
    old.remove();
    cy.add(definitions);
    // Reading any style applies all pending styles.
    cy.elements().forEach((element) => void element.numericStyle('opacity'));
  } finally {
    Reflect.deleteProperty(cy, 'hasCompoundNodes');
  }
}
