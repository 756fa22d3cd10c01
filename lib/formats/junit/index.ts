import type { BuildSystem } from '../format';
import { junitReport } from './report';

export const junit: BuildSystem = { id: 'junit', name: 'JUnit', formats: [junitReport] };
