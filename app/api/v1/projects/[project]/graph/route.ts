import { getGraphView } from '@/lib/queries/graph/view';
import { route } from '@/lib/server/route';

export const GET = route('GET graph', getGraphView);
