import { layOut } from '@/lib/graph/layout/layout';
import type { LayoutInput } from '@/lib/graph/layout/types';

self.onmessage = ({ data }: MessageEvent<LayoutInput>) => self.postMessage(layOut(data));
