import type { BuildSystem } from '../format';
import { pantsPeek } from './peek';

export const pants: BuildSystem = { id: 'pants', name: 'Pants', formats: [pantsPeek] };
