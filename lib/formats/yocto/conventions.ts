/** What queries need to know of stored Yocto targets. */
import type { Target } from '@/lib/graph/target-graph';

/** The task whose output other recipes compile against. */
export const SYSROOT_TASK = 'do_populate_sysroot';

/** BitBake prints `busybox.do_compile` for the task `busybox:do_compile`. */
export function toTaskLabel(printed: string): string {
  return printed.replace(/\.(do_\w+)$/, ':$1');
}

export function isTaskLabel(label: string): boolean {
  return label.includes(':do_');
}

/** Only Yocto's targets have both a level and an origin, which is their layer. */
export function layerOf({ level, origin }: Pick<Target, 'level' | 'origin'>): string | null {
  return level === null ? null : origin;
}
