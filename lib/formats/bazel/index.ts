import type { BuildSystem } from '../format';
import { bazelEventsJson } from './events-json';
import { bazelQueryXml } from './query-xml';

export const bazel: BuildSystem = { id: 'bazel', name: 'Bazel', formats: [bazelQueryXml, bazelEventsJson] };
