/** Each worker has its own compiled code and cache of fits, and more than this seldom have work. */
export const MAX_WORKERS = 8;

interface Machine {
  readonly hardwareConcurrency?: number;
  /** In gigabytes. Only Chromium tells. */
  readonly deviceMemory?: number;
}

/** How many workers compute at once: a gigabyte each, and of more than two cores one is Excel's. */
export function poolSize({ hardwareConcurrency: cores = 2, deviceMemory }: Machine = {}): number {
  const most = Math.min(cores > 2 ? cores - 1 : cores, deviceMemory ?? Infinity, MAX_WORKERS);
  return Math.max(1, Math.floor(most));
}
