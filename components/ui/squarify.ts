export interface Rectangle {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Divides `area` in proportion to positive `weights` into pieces, which are nearest square when the largest come first. */
export function squarify(weights: readonly number[], area: Rectangle): Rectangle[] {
  const scale = (area.width * area.height) / weights.reduce((sum, weight) => sum + weight, 0);
  const pieces: Rectangle[] = [];
  let { x, y, width, height } = area;
  for (let start = 0; start < weights.length;) {
    const side = Math.min(width, height);
    const worstRatio = (end: number, size: number): number =>
      Math.max((side ** 2 * weights[start]! * scale) / size ** 2, size ** 2 / (side ** 2 * weights[end - 1]! * scale));
    let end = start + 1;
    let size = weights[start]! * scale;
    while (
      end < weights.length &&
      weights[end]! <= weights[end - 1]! &&
      worstRatio(end + 1, size + weights[end]! * scale) <= worstRatio(end, size)
    )
      size += weights[end++]! * scale;

    const thickness = size / side;
    const isColumn = width >= height;
    for (let along = 0; start < end; start++) {
      const length = (weights[start]! * scale) / thickness;
      pieces.push(
        isColumn
          ? { x, y: y + along, width: thickness, height: length }
          : { x: x + along, y, width: length, height: thickness },
      );
      along += length;
    }
    if (isColumn) [x, width] = [x + thickness, width - thickness];
    else [y, height] = [y + thickness, height - thickness];
  }
  return pieces;
}
