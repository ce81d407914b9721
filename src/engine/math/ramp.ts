/**
 * 0 at `none`, 1 at `full` and in proportion between, whichever is larger. Evidence counts this way,
 * so that one value more or less cannot turn a forecast over. NaN gives 0.
 */
export function ramp(value: number, { none, full }: Ramp): number {
  return Math.min(1, Math.max(0, (value - none) / (full - none))) || 0;
}

export interface Ramp {
  readonly none: number;
  readonly full: number;
}
