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
 * Writes the whole order of a 3 × 3 neighbourhood. A place's rank is its own number, less the
 * earlier values that it beats, plus the later ones that beat it. Written out, that is 36 distinct
 * comparisons and no branch for the processor to guess wrongly: several times as quick as sorting.
 */
export function rankNine(values: Float64Array, order: Int32Array): void {
  const first = values[0], second = values[1], third = values[2];
  const fourth = values[3], fifth = values[4], sixth = values[5];
  const seventh = values[6], eighth = values[7], ninth = values[8];
  order[
    0 + +(second > first) + +(third > first) + +(fourth > first) + +(fifth > first) +
    +(sixth > first) + +(seventh > first) + +(eighth > first) + +(ninth > first)
  ] = 0;
  order[
    1 - +(second > first) + +(third > second) + +(fourth > second) + +(fifth > second) +
    +(sixth > second) + +(seventh > second) + +(eighth > second) + +(ninth > second)
  ] = 1;
  order[
    2 - +(third > first) - +(third > second) + +(fourth > third) + +(fifth > third) +
    +(sixth > third) + +(seventh > third) + +(eighth > third) + +(ninth > third)
  ] = 2;
  order[
    3 - +(fourth > first) - +(fourth > second) - +(fourth > third) + +(fifth > fourth) +
    +(sixth > fourth) + +(seventh > fourth) + +(eighth > fourth) + +(ninth > fourth)
  ] = 3;
  order[
    4 - +(fifth > first) - +(fifth > second) - +(fifth > third) - +(fifth > fourth) +
    +(sixth > fifth) + +(seventh > fifth) + +(eighth > fifth) + +(ninth > fifth)
  ] = 4;
  order[
    5 - +(sixth > first) - +(sixth > second) - +(sixth > third) - +(sixth > fourth) -
    +(sixth > fifth) + +(seventh > sixth) + +(eighth > sixth) + +(ninth > sixth)
  ] = 5;
  order[
    6 - +(seventh > first) - +(seventh > second) - +(seventh > third) - +(seventh > fourth) -
    +(seventh > fifth) - +(seventh > sixth) + +(eighth > seventh) + +(ninth > seventh)
  ] = 6;
  order[
    7 - +(eighth > first) - +(eighth > second) - +(eighth > third) - +(eighth > fourth) -
    +(eighth > fifth) - +(eighth > sixth) - +(eighth > seventh) + +(ninth > eighth)
  ] = 7;
  order[
    8 - +(ninth > first) - +(ninth > second) - +(ninth > third) - +(ninth > fourth) -
    +(ninth > fifth) - +(ninth > sixth) - +(ninth > seventh) - +(ninth > eighth)
  ] = 8;
}
