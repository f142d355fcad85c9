// Orders a neighbourhood by fitness without allocating. Equal values keep their order.

/** Writes the `count` highest places at the front of `order`, and the two lowest at its back. */
export function rankEnds(
  values: Float64Array,
  order: Int32Array,
  size: number,
  count: number,
): void {
  const kept = Math.max(count, 1);
  let lowest = 0;
  let next = -1;
  for (let place = 0; place < size; place++) {
    const value = values[place];
    let slot = place < kept ? place : kept;
    for (; slot > 0 && values[order[slot - 1]] < value; slot--) {
      if (slot < kept) order[slot] = order[slot - 1];
    }
    if (slot < kept) order[slot] = place;
    if (place > 0 && value <= values[lowest]) {
      next = lowest;
      lowest = place;
    } else if (place > 0 && (next < 0 || value <= values[next])) next = place;
  }
  order[size - 1] = lowest;
  order[size - 2] = next;
}

/**
 * Writes the whole order of a 3 × 3 neighbourhood. Counting the values above each takes no branch
 * that the processor could guess wrongly, and so is several times as quick as inserting.
 */
export function rankNine(values: Float64Array, order: Int32Array): void {
  const first = values[0], second = values[1], third = values[2];
  const fourth = values[3], fifth = values[4], sixth = values[5];
  const seventh = values[6], eighth = values[7], ninth = values[8];
  let taken = 0;
  for (let place = 0; place < 9; place++) {
    const value = values[place];
    let rank = +(first > value) + +(second > value) + +(third > value) +
      +(fourth > value) + +(fifth > value) + +(sixth > value) +
      +(seventh > value) + +(eighth > value) + +(ninth > value);
    while (taken >> rank & 1) rank++;
    taken |= 1 << rank;
    order[rank] = place;
  }
}
