// The total volume of many rivals, as a function of one number. A terminal that holds its price
// depends on the others only through its nest's level c_g, and a nest on the other nests only through
// the region's level (demand/one_segment.ts). So one table of volume against level serves any number
// of them. It is a piecewise Chebyshev interpolation, and each piece is made when it is first read.
import { fitPolynomial, NODES } from "../../numeric/chebyshev.ts";

const PIECE_WIDTH = 0.25;
/** A piece is halved if its Chebyshev series ends in terms above this, but only so many times. */
const [ACCURACY, MOST_HALVINGS] = [4e-14, 5];
/** A generous bound on the error in a slope that is read from a piece of full width. */
const SLOPE_SLACK = 1e-9;
/** Below this a volume is too near underflow to have all its digits. */
export const LEAST_VOLUME = 1e-280;
const MOST_FIGURES = 8e6;

/** Writes a part's volume at each of some levels, which fall. NaN where it has none. */
export type Volumes = (part: number, levels: number[], into: Float64Array, offset: number) => void;

/** The volumes of some parts, terminals or nests, at the nodes of each piece. */
export class VolumeTable {
  private readonly pieces = new Map<number, Float64Array>();

  constructor(
    readonly parts: number,
    readonly origin: number,
    private readonly volumes: Volumes,
  ) {}

  /** A row for each part, and a last row of totals. A piece is known by its centre. */
  at(centre: number, radius: number): Float64Array | undefined {
    const { parts, pieces } = this;
    const count = NODES.length;
    let rows = pieces.get(centre);
    if (rows || pieces.size * parts * count > MOST_FIGURES) return rows;
    pieces.set(centre, rows = new Float64Array((parts + 1) * count));
    const levels: number[] = [];
    for (let node = 0; node < count; node++) {
      levels.push(this.origin + centre + radius * NODES[node]);
    }
    for (let part = 0; part < parts; part++) this.volumes(part, levels, rows, part * count);
    for (let node = 0; node < count; node++) {
      // Kahan's sum, as thousands of plain additions would lose the last digits.
      let total = 0, lost = 0;
      for (let part = 0; part < parts; part++) {
        const term = rows[part * count + node] - lost;
        const next = total + term;
        lost = next - total - term;
        total = next;
      }
      rows[parts * count + node] = total;
    }
    return rows;
  }
}

class Piece {
  /** Counted from the table's origin. */
  centre = NaN;
  radius = NaN;
  /** The volume is `scale` × exp(a polynomial in the place from −1 to 1). Empty if none fits. */
  scale = NaN;
  powers: number[] = [];
  /** Where no polynomial fits, its two halves are made when needed. Absent if that cannot help. */
  halves: (Piece | undefined)[] | undefined = undefined;
}

/** The sum of all of a table's parts, except those that a player follows one by one. */
export class AggregatedRivals {
  /** `lookUp` reads the level, and sets the volume and d ln volume / d level. */
  level = NaN;
  volume = NaN;
  response = NaN;
  /** `span` sets these. */
  least = NaN;
  most = NaN;
  leastResponse = NaN;
  mostResponse = NaN;
  private readonly origin: number = NaN;
  private readonly table: VolumeTable;
  private readonly without: number[];
  private readonly pieces = new Map<number, Piece>();
  private last = new Piece();

  constructor(table: VolumeTable, without: number[]) {
    this.table = table;
    this.origin = table.origin;
    this.without = without;
  }

  /** Says whether the table reaches this level. */
  lookUp(): boolean {
    const offset = this.level - this.origin;
    if (!(Math.abs(offset - this.last.centre) <= this.last.radius) && !this.find()) return false;
    const { centre, radius, scale, powers } = this.last;
    const perRadius = 1 / radius;
    const place = (offset - centre) * perRadius;
    const square = place * place;
    // Horner's rule on the even and the odd powers apart, so that neither waits for the other.
    let even = 0, odd = 0, evenSlope = 0, oddSlope = 0;
    for (let power = powers.length - 2; power >= 0; power -= 2) {
      evenSlope = evenSlope * square + even;
      oddSlope = oddSlope * square + odd;
      even = even * square + powers[power];
      odd = odd * square + powers[power + 1];
    }
    this.volume = scale * Math.exp(even + place * odd);
    this.response = (odd + 2 * (place * evenSlope + square * oddSlope)) * perRadius;
    return true;
  }

  /** Bounds the volume and the response between two levels. Says whether the table could. */
  span(from: number, to: number): boolean {
    this.leastResponse = Infinity;
    this.mostResponse = -Infinity;
    this.level = from;
    if (!this.lookUp()) return false;
    this.least = this.volume;
    for (;;) {
      const { level, response, last: { centre, radius, powers } } = this;
      const edge = this.origin + centre + radius * (1 - 1e-11);
      this.level = Math.min(to, edge);
      if (!this.lookUp()) return false;
      // A slope strays from its chord by at most an eighth of its own curvature times width².
      let curvature = 0;
      for (let power = 3; power < powers.length; power++) {
        curvature += power * (power - 1) * (power - 2) * Math.abs(powers[power]);
      }
      const stray = (curvature * ((this.level - level) / radius) ** 2 / 8 +
        SLOPE_SLACK * PIECE_WIDTH / 2) / radius;
      this.leastResponse = Math.min(this.leastResponse, response - stray, this.response - stray);
      this.mostResponse = Math.max(this.mostResponse, response + stray, this.response + stray);
      this.most = this.volume;
      if (to <= edge) return this.leastResponse > 0;
      this.level = edge + 2e-11 * radius + 1e-15 * Math.abs(edge);
      if (!this.lookUp()) return false;
    }
  }

  private find(): boolean {
    const offset = this.level - this.origin;
    if (!(Math.abs(offset) < 1000)) return false;
    const place = Math.round(offset / PIECE_WIDTH) | 0;
    let piece = this.pieces.get(place);
    if (!piece) this.pieces.set(place, piece = this.fit(place * PIECE_WIDTH, PIECE_WIDTH / 2));
    while (piece.halves) {
      const side: number = offset < piece.centre ? 0 : 1;
      const radius: number = piece.radius / 2;
      piece = piece.halves[side] ??= this.fit(piece.centre + (2 * side - 1) * radius, radius);
    }
    if (piece.powers.length === 0) return false;
    this.last = piece;
    return true;
  }

  private fit(centre: number, radius: number): Piece {
    const { table, without } = this;
    const count = NODES.length;
    const piece = new Piece();
    piece.centre = centre;
    piece.radius = radius;
    const rows = table.at(centre, radius);
    if (!rows) return piece;
    const values: number[] = [];
    for (let node = 0; node < count; node++) {
      const total = rows[table.parts * count + node];
      let volume = total;
      for (let at = 0; at < without.length; at++) volume -= rows[without[at] * count + node];
      if (volume < total / 2) {
        // Subtracting most of the total has lost digits, so the remaining parts are added up instead.
        volume = 0;
        for (let part = 0; part < table.parts; part++) {
          if (!without.includes(part)) volume += rows[part * count + node];
        }
      }
      if (!(volume > LEAST_VOLUME && volume < Infinity)) return piece;
      if (node === 0) piece.scale = volume;
      values.push(Math.log(volume / piece.scale));
    }
    const powers = fitPolynomial(values, ACCURACY);
    if (powers) piece.powers = powers;
    else if (radius > PIECE_WIDTH / 2 ** (MOST_HALVINGS + 1)) piece.halves = [undefined, undefined];
    return piece;
  }
}
