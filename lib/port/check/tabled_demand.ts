// Residual demand at a cost that does not grow with the market. It is the Newton's method of
// demand/nested.ts on the terminals that a player has a weight on, with all others' volume read from
// tables. Where it fails, a full allocation takes over.
import { SoleProductState, TerminalState } from "../demand/state.ts";
import type { Product } from "../model/products.ts";
import type { TerminalModel } from "../model/terminals.ts";
import type { Baseline, ResidualDemand } from "./residual_demand.ts";
import { AggregatedRivals, LEAST_VOLUME, VolumeTable } from "./volume_table.ts";

const MOST_TURNS = 30;
/** The error after a step is of the order of its square, so after one this small it is rounding. */
const LAST_STEP = 2e-8;
/** A longer step in a level would make pieces of a table that nothing needs. */
const LONGEST_STEP = 0.5;

/** The tables that all players share: one of each nest's terminals, and one of the nests. */
export class Tables {
  readonly nests: VolumeTable[];
  readonly region: VolumeTable;
  /** Each terminal's place in its nest. */
  readonly places: Int32Array;

  constructor(readonly baseline: Baseline) {
    const { demand, prices, levels, logVolumes } = baseline;
    const { substitution, priceCoefficient } = demand;
    this.places = new Int32Array(prices.length);
    this.nests = demand.nests.map(({ members }, nest) => {
      members.forEach(({ product }, place) => this.places[product.index] = place);
      const states = members.map(({ terminal }) => new TerminalState(terminal));
      return new VolumeTable(members.length, levels[nest], (part, wanted, into, offset) => {
        const { index, baseUtility } = members[part].product;
        const utility = baseUtility + priceCoefficient * prices[index];
        const state = states[part];
        state.logVolume = logVolumes[index];
        for (let node = 0; node < wanted.length; node++) {
          if (node > 0) state.logVolume += (wanted[node] - wanted[node - 1]) / state.stiffness;
          state.uncongestedLogVolume = utility + wanted[node];
          state.invert();
          into[offset + node] = state.volume;
        }
      });
    });
    const wholes = this.nests.map((table) => new AggregatedRivals(table, []));
    const { regionLevel } = baseline;
    this.region = new VolumeTable(wholes.length, regionLevel, (part, wanted, into, offset) => {
      const nest = wholes[part];
      nest.level = levels[part];
      into.fill(NaN, offset, offset + wanted.length);
      for (let node = 0, turn = 0; node < wanted.length; turn++) {
        if (turn > 10 * MOST_TURNS || !nest.lookUp()) return;
        const step = (wanted[node] - substitution * nest.level -
          (1 - substitution) * Math.log(nest.volume)) /
          (substitution + (1 - substitution) * nest.response);
        nest.level += Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, step));
        if (Math.abs(step) < LAST_STEP) {
          into[offset + node++] = nest.volume * (1 + nest.response * step);
        }
      }
    });
  }
}

/** A nest with a terminal that the player has a weight on. */
class WatchedNest {
  readonly members: SoleProductState[] = [];
  rivals: AggregatedRivals | undefined = undefined;
  level = NaN;
  volume = NaN;
  logVolume = NaN;
  passThrough = NaN;
  step = NaN;
}

export class TabledResidualDemand implements ResidualDemand {
  total = NaN;
  readonly nests: WatchedNest[];
  readonly rest: AggregatedRivals | undefined;
  private logSum = NaN;
  /** Whether the last measures are still at hand, so that the first step needs no new ones. */
  private measured = false;
  private readonly baseline: Baseline;
  private readonly byPlace = new Map<number, WatchedNest>();
  private readonly states = new Map<TerminalModel, SoleProductState>();
  private readonly movers: SoleProductState[];
  private readonly full: ResidualDemand;

  /** The movers are among the watched. */
  constructor(
    tables: Tables,
    movers: readonly Product[],
    watched: Product[],
    full: ResidualDemand,
  ) {
    const baseline = this.baseline = tables.baseline;
    const { byPlace } = this;
    for (const product of watched) {
      const state = new SoleProductState(product);
      state.price = baseline.prices[product.index];
      state.logVolume = baseline.logVolumes[product.index];
      this.states.set(product.terminal, state);
      if (!byPlace.has(product.nest)) byPlace.set(product.nest, new WatchedNest());
      byPlace.get(product.nest)!.members.push(state);
    }
    for (const [place, nest] of byPlace) {
      nest.level = baseline.levels[place];
      if (nest.members.length === tables.nests[place].parts) continue;
      const places = nest.members.map(({ product }) => tables.places[product.index]);
      nest.rivals = new AggregatedRivals(tables.nests[place], places);
    }
    this.nests = [...byPlace.values()];
    this.rest = byPlace.size < tables.nests.length
      ? new AggregatedRivals(tables.region, [...byPlace.keys()])
      : undefined;
    this.movers = movers.map(({ terminal }) => this.stateOf(terminal));
    this.logSum = baseline.logSum;
    this.full = full;
  }

  allocate(chosen: readonly number[]): void {
    const { movers, nests, rest } = this;
    const { demand } = this.baseline;
    for (let at = 0; at < movers.length; at++) movers[at].price = chosen[at];
    this.measured = this.newton();
    if (this.measured) demand.evaluations++;
    else this.allocateInFull(chosen);
    for (let at = 0; at < nests.length; at++) {
      const { rivals, level } = nests[at];
      if (rivals) rivals.level = level;
    }
    if (rest) rest.level = demand.logBase - (demand.substitution - demand.theta) * this.logSum;
  }

  stateOf(terminal: TerminalModel): SoleProductState {
    return this.states.get(terminal)!;
  }

  levelOf({ product }: SoleProductState): number {
    return this.byPlace.get(product.nest)!.level;
  }

  shareOf({ product, volume }: SoleProductState): number {
    return volume / this.byPlace.get(product.nest)!.volume;
  }

  private allocateInFull(chosen: readonly number[]): void {
    const { full } = this;
    full.allocate(chosen);
    this.logSum = this.baseline.demand.logSum;
    this.total = full.total;
    for (const nest of this.nests) {
      const first = full.stateOf(nest.members[0].terminal);
      nest.level = full.levelOf(first);
      nest.volume = first.volume / full.shareOf(first);
      for (const state of nest.members) {
        ({ volume: state.volume, logVolume: state.logVolume } = full.stateOf(state.terminal));
      }
    }
  }

  /** Takes every volume and slope at the present unknowns. Says whether it could. */
  private measure(): boolean {
    const { nests, rest } = this;
    const { logBase, theta, substitution } = this.baseline.demand;
    if (rest) {
      rest.level = logBase - (substitution - theta) * this.logSum;
      if (!rest.lookUp()) return false;
    }
    for (let place = 0; place < nests.length; place++) {
      const nest = nests[place];
      const { rivals, members } = nest;
      let volume = 0;
      if (rivals) {
        rivals.level = nest.level;
        if (!rivals.lookUp()) return false;
        volume = rivals.volume;
      }
      for (let at = 0; at < members.length; at++) {
        const state = members[at];
        volume += state.volume = Math.exp(state.logVolume);
        state.congest();
        if (!(state.stiffness > 0)) return false;
        state.response = 1 / state.stiffness;
      }
      if (!(volume > LEAST_VOLUME)) return false;
      nest.volume = volume;
      nest.logVolume = substitution < 1 ? Math.log(volume) : 0;
    }
    this.total = this.baseline.total * Math.exp(theta * (this.logSum - this.baseline.logSum));
    return true;
  }

  /** From the last answer. It leaves the new one in the states, and says whether it converged. */
  private newton(): boolean {
    const { nests, rest } = this;
    const { logBase, theta, substitution, priceCoefficient } = this.baseline.demand;
    const withinPort = 1 - substitution;
    const betweenPorts = substitution - theta;
    for (let turn = this.measured ? 0 : 1; turn < MOST_TURNS; turn++) {
      if (turn > 0 && !this.measure()) return false;
      const regionLevel = logBase - betweenPorts * this.logSum;
      // Each step is first found with LS held, and each terminal's with its level held too.
      let surplus = (rest ? rest.volume : 0) - this.total;
      let fall = theta * this.total + (rest ? betweenPorts * rest.volume * rest.response : 0);
      for (let place = 0; place < nests.length; place++) {
        const nest = nests[place];
        const { rivals, members, level, volume } = nest;
        let growth = 0;
        let volumeSlope = rivals ? rivals.volume * rivals.response : 0;
        for (let at = 0; at < members.length; at++) {
          const state = members[at];
          state.utility = state.product.baseUtility + priceCoefficient * state.price;
          state.step = (state.utility + state.congestion + level - state.logVolume) *
            state.response;
          // The linear model would let a volume fall by more than all of it, and so overshoot.
          growth += state.volume * (rivals && state.step < -1 ? -1 : state.step);
          volumeSlope += state.volume * state.response;
        }
        const perWeight = 1 / (substitution * volume + withinPort * volumeSlope);
        nest.passThrough = volume * perWeight;
        nest.step = perWeight *
          (volume * (regionLevel - substitution * level - withinPort * nest.logVolume) -
            withinPort * growth);
        surplus += volume + growth + volumeSlope * nest.step;
        fall += betweenPorts * nest.passThrough * volumeSlope;
      }
      const logSumStep = surplus / fall;
      let longest = Math.abs(logSumStep);
      for (let place = 0; place < nests.length; place++) {
        const nest = nests[place];
        nest.step -= betweenPorts * nest.passThrough * logSumStep;
        if (nest.rivals && Math.abs(nest.step) > longest) longest = Math.abs(nest.step);
      }
      if (!(longest < Infinity)) return false;
      const damping = longest > LONGEST_STEP ? LONGEST_STEP / longest : 1;
      let last = turn > 0 && longest < LAST_STEP;
      this.logSum += damping * logSumStep;
      for (let place = 0; place < nests.length; place++) {
        const nest = nests[place];
        nest.level += damping * nest.step;
        for (let at = 0; at < nest.members.length; at++) {
          const state = nest.members[at];
          const { terminal, logVolume } = state;
          let step = state.step + damping * nest.step * state.response;
          // At a price far beyond the rest, rounding alone makes a step.
          last &&= Math.abs(step) < LAST_STEP + 1e-15 * Math.abs(state.utility);
          // Above capacity the waiting cost is steep, so it is entered a little at a time.
          if (step > 0.5) {
            step = Math.min(step, Math.max(0, terminal.logCapacity - logVolume) + 0.5);
          }
          if (terminal.logLimit < Infinity) {
            state.step = step;
            state.limitStep();
            step = state.step;
            last &&= Math.abs(step) < LAST_STEP * (terminal.logLimit - logVolume) + 1e-14;
          }
          state.logVolume = logVolume + step;
          state.volume *= 1 + step;
        }
      }
      if (!last) continue;
      this.total *= 1 + theta * logSumStep;
      return true;
    }
    return false;
  }
}
