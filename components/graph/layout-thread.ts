import type { SceneRequest } from './build-scene';
import type { Scene } from './scene';

function startWorker(): Worker {
  return new Worker(new URL('./layout.worker.ts', import.meta.url));
}

/** Started before the page is hydrated, so that it is ready by the time the first view arrives. */
const early = typeof window === 'undefined' ? [] : [startWorker()];

/** Lays out off the main thread. */
export class LayoutThread {
  private worker = early.pop() ?? startWorker();
  private abandon: (() => void) | undefined;

  /** Returns undefined if a later call, or `stop`, cancelled this call. */
  run(input: SceneRequest): Promise<Scene | undefined> {
    if (this.abandon) {
      this.stop();
      this.worker = startWorker();
    }
    return new Promise((resolve, reject) => {
      this.abandon = () => resolve(undefined);
      this.worker.onerror = () => reject(new Error('The graph could not be laid out. Its list view still works.'));
      this.worker.onmessage = ({ data }: MessageEvent<Scene>) => {
        this.abandon = undefined;
        resolve(data);
      };
      this.worker.postMessage(input);
    });
  }

  stop(): void {
    this.worker.terminate();
    this.abandon?.();
    this.abandon = undefined;
  }
}
