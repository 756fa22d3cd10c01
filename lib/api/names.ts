/** API constants that pages also need. They are separate from the schemas, which would add zod to every page. */

/** As the value of `owner`, and as the name of a group. */
export const UNOWNED = '(unowned)';
/** As the names of groups, and as categories of a view's nodes. */
export const THIRD_PARTY = 'third party';
export const TESTS = 'tests';
/** The group of the libraries that first-party code needs, in a map that opens on them. */
export const DIRECT = 'direct';
/** The group of the libraries that only other libraries need. */
export const INDIRECT = 'indirect';

/** As many boxes as a desktop window holds with readable labels. */
export const DEFAULT_NODE_BUDGET = 60;
export const MAX_NODE_BUDGET = 5000;
/** A column of a focus gets this fraction of the budget, which is as many rows as the window has. */
export const COLUMNS_IN_BUDGET = 4;
export const MAX_FOCUS_DEPTH = 20;
/** More arrows than this for each box hide each other. */
export const MAX_ARROWS_PER_BOX = 2.2;

/** A box's share of all rebuilding, on the map. */
export const HEAT = { high: '10% or more', middle: '1% to 10%', low: 'under 1%' };

/** The period of hot spots. */
export const DEFAULT_DAYS = 90;
