/** The whole HTTP API. Routes, the OpenAPI document, the pages and the CLI all take their types from here. */
import type { z } from 'zod';
import { accessEndpoints } from './access';
import { advisoryEndpoints } from './advisories';
import { buildEndpoints } from './builds';
import { changeEndpoints } from './changes';
import { dashboardEndpoints } from './dashboard';
import { fileEndpoints } from './files';
import { graphEndpoints } from './graph';
import { historyEndpoints } from './history';
import { imageEndpoints } from './images';
import { libraryEndpoints } from './libraries';
import { operationEndpoints } from './operation';
import { ownerEndpoints } from './owners';
import { projectEndpoints } from './projects';
import { rebuildEndpoints } from './rebuilds';
import { repositoryEndpoints } from './repository';
import { targetEndpoints } from './targets';

/** A key is a method and a path: below `/api/v1` if it starts with a slash, else below one project. */
export const ENDPOINTS = {
  ...projectEndpoints,
  ...dashboardEndpoints,
  ...repositoryEndpoints,
  ...targetEndpoints,
  ...libraryEndpoints,
  ...advisoryEndpoints,
  ...graphEndpoints,
  ...changeEndpoints,
  ...fileEndpoints,
  ...imageEndpoints,
  ...ownerEndpoints,
  ...buildEndpoints,
  ...historyEndpoints,
  ...rebuildEndpoints,
  ...accessEndpoints,
  ...operationEndpoints,
};

export type EndpointKey = keyof typeof ENDPOINTS;
/** As a handler receives it: checked, and with defaults filled in. */
export type RequestOf<Key extends EndpointKey> = z.output<(typeof ENDPOINTS)[Key]['request']>;
export type AnswerOf<Key extends EndpointKey> = z.output<(typeof ENDPOINTS)[Key]['answer']>;
/** As a client sends it. Null and undefined are left out. */
export type ParamsOf<Key extends EndpointKey> = {
  [Name in keyof RequestOf<Key>]?: RequestOf<Key>[Name] | null | undefined;
};

export type ListKey = { [Key in EndpointKey]: AnswerOf<Key> extends { items: unknown[] } ? Key : never }[EndpointKey];
export type ItemOf<Key extends ListKey> = AnswerOf<Key> extends { items: (infer Item)[] } ? Item : never;
