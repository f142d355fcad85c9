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

/** Overwrites a matrix with its LU factors, by row pivoting. Returns the order of the rows. */
export function factorMatrix(matrix: Float64Array, size: number): Int32Array {
  const rows = new Int32Array(size).map((_, at) => at);
  for (let column = 0; column < size; column++) {
    const entry = (at: number): number => Math.abs(matrix[rows[at] * size + column]);
    let pivot = column;
    for (let at = column + 1; at < size; at++) if (entry(at) > entry(pivot)) pivot = at;
    [rows[column], rows[pivot]] = [rows[pivot], rows[column]];
    const top = rows[column] * size;
    for (let below = column + 1; below < size; below++) {
      const row = rows[below] * size;
      const factor = matrix[row + column] /= matrix[top + column];
      if (factor === 0) continue;
      for (let at = column + 1; at < size; at++) matrix[row + at] -= factor * matrix[top + at];
    }
  }
  return rows;
}

/** Solves matrix × answer = side, from what `factorMatrix` left. */
export function solveFactored(
  factors: Float64Array,
  rows: Int32Array,
  side: Float64Array,
): Float64Array {
  const size = rows.length;
  const answer = new Float64Array(size);
  for (let row = 0; row < size; row++) {
    let value = side[rows[row]];
    for (let at = 0; at < row; at++) value -= factors[rows[row] * size + at] * answer[at];
    answer[row] = value;
  }
  for (let row = size - 1; row >= 0; row--) {
    let value = answer[row];
    for (let at = row + 1; at < size; at++) value -= factors[rows[row] * size + at] * answer[at];
    answer[row] = value / factors[rows[row] * size + row];
  }
  return answer;
}
