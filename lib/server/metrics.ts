import { collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import { processWide } from '@/lib/store/process-wide';
import { describeReaders } from './reads/readers';

interface Metrics {
  registry: Registry;
  requestSeconds: Histogram<'route' | 'status'>;
  importSeconds: Histogram<'outcome'>;
  openImports: Gauge;
}

/** No label names a project or a person, so the number of series stays small. */
export function metrics(): Metrics {
  return processWide('metrics', () => {
    const registry = new Registry();
    const registers = [registry];
    collectDefaultMetrics({ register: registry, eventLoopMonitoringPrecision: 100 });
    const cache: Gauge = new Gauge({
      name: 'buildatlas_cache_bytes',
      help: 'The estimated size of the graphs and indexes in memory.',
      registers,
      collect: () => cache.set(describeReaders().cachedBytes),
    });
    const threads: Gauge<'state'> = new Gauge({
      name: 'buildatlas_read_threads',
      help: 'The threads that answer reads.',
      labelNames: ['state'],
      registers,
      collect() {
        const { busy, idle } = describeReaders();
        threads.set({ state: 'busy' }, busy);
        threads.set({ state: 'idle' }, idle);
      },
    });
    return {
      registry,
      requestSeconds: new Histogram({
        name: 'buildatlas_request_seconds',
        help: 'Requests to the API.',
        labelNames: ['route', 'status'],
        buckets: [0.01, 0.05, 0.15, 0.5, 1.5, 5, 30],
        registers,
      }),
      importSeconds: new Histogram({
        name: 'buildatlas_import_seconds',
        help: 'Import duration from the end of the upload, including time in the queue.',
        labelNames: ['outcome'],
        buckets: [0.5, 2, 10, 30, 120, 600],
        registers,
      }),
      openImports: new Gauge({
        name: 'buildatlas_open_imports',
        help: 'Imports that are uploading, queued or being read.',
        registers,
      }),
    };
  });
}

export async function getMetrics(): Promise<Response> {
  const { registry } = metrics();
  return new Response(await registry.metrics(), { headers: { 'content-type': registry.contentType } });
}
