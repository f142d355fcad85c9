// Square matrices of a few rows, stored row by row. The allocation of several segments inverts one
// for each port at every Newton step, where ml-matrix would take most of the time.

/** Writes the inverse by Gauss–Jordan elimination with row pivoting. It overwrites `matrix`. */
export function invertMatrix(matrix: Float64Array, size: number, inverse: Float64Array): void {
  for (let at = 0; at < size * size; at++) inverse[at] = at % (size + 1) === 0 ? 1 : 0;
  for (let column = 0; column < size; column++) {
    let pivot = column;
    for (let row = column + 1; row < size; row++) {
      if (Math.abs(matrix[row * size + column]) > Math.abs(matrix[pivot * size + column])) {
        pivot = row;
      }
    }
    const scale = 1 / matrix[pivot * size + column];
    for (let at = 0; at < size; at++) {
      const from = pivot * size + at, to = column * size + at;
      const entry = matrix[from] * scale, inverseEntry = inverse[from] * scale;
      matrix[from] = matrix[to];
      inverse[from] = inverse[to];
      matrix[to] = entry;
      inverse[to] = inverseEntry;
    }
    for (let row = 0; row < size; row++) {
      const factor = matrix[row * size + column];
      if (row === column || factor === 0) continue;
      for (let at = 0; at < size; at++) {
        matrix[row * size + at] -= factor * matrix[column * size + at];
        inverse[row * size + at] -= factor * inverse[column * size + at];
      }
    }
  }
}

/** Writes matrix × vector. `into` must not be `vector`. */
export function multiply(matrix: Float64Array, vector: Float64Array, into: Float64Array): void {
  const size = vector.length;
  for (let row = 0; row < size; row++) {
    let total = 0;
    for (let at = 0; at < size; at++) total += matrix[row * size + at] * vector[at];
    into[row] = total;
  }
}
