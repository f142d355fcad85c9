// The check where segments share berths. A volume need not rise with every other price there, so the
// bounds that serve one segment do not hold. This is a search, and not a proof: it climbs from the
// present prices, looks for other peaks (peaks.ts), and climbs those that could be higher.
import type { Task } from "../../../core/task.ts";
import { type Deviation, searchBox } from "../../../game/check.ts";
import { clamp } from "../../../core/numbers.ts";
import type { Model } from "../../model.ts";
import type { Player } from "../../model/players.ts";
import { boundsOf } from "../joint.ts";
import { climbExactly } from "./ascent.ts";
import { neighbourhoodOf } from "./neighbourhood.ts";
import { findPeaks } from "./peaks.ts";
import { Surface } from "./surface.ts";

/** As a share of takings, how far the value of a rough peak may be out, in each kind of model. */
const DOUBT = { whole: 0.02, neighbourhood: 0.15 };

export class SegmentedCheck {
  constructor(
    private readonly model: Model,
    private readonly prices: Float64Array,
    private readonly tolerance: number,
  ) {
    model.allocateWithSlopes(prices);
  }

  *bestResponse(player: Player): Task<Deviation> {
    const { model, prices } = this;
    const variables = player.products.map(({ index }) => index);
    const surface = new Surface(model, player, prices);
    const held = variables.map((index) => prices[index]);
    const now = surface.sample(held).value;
    const tolerance = surface.objective.tolerance(this.tolerance);
    const allowed = held.map((price, at) => clamp(price, surface.lower[at], surface.upper[at]));
    let best = climbExactly(surface, allowed);

    surface.sample(best.prices);
    const takings = surface.objective.tolerance(1);
    const neighbourhood = model.folded.length === 0 ? neighbourhoodOf(model, player) : undefined;
    const [nearest, ...others] = yield* findPeaks(neighbourhood ?? surface, best.prices, takings);
    const doubt = takings * (neighbourhood ? DOUBT.neighbourhood : DOUBT.whole);
    const top = Math.max(nearest.smoothValue, ...others.map(({ smoothValue }) => smoothValue));
    // Rounding a kink can carry the first climb far from where it began.
    const strayed = !neighbourhood &&
      surface.lengthOf(nearest.prices.map((price, at) => price - best.prices[at])) > 1e-3;
    for (const { prices, sides, smoothValue } of strayed ? [nearest, ...others] : others) {
      if (smoothValue < top - doubt) continue;
      const peak = climbExactly(surface, prices, sides);
      if (peak.value > best.value) best = peak;
    }
    let found = { point: best.prices, value: best.value };
    // Where demand folds it can jump, which no gradient shows. So the search for any game runs too.
    if (model.folded.length > 0) {
      found = searchBox((point) => surface.sample(point).value, found, boundsOf(model, player));
    }
    const gain = Math.max(0, found.value - now);
    return { variables, response: gain > 0 ? found.point : held, gain, tolerance };
  }
}
