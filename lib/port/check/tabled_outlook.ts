// The allocation of nested.ts on a player's own terminals alone, with everyone else read from
// tables. Its cost does not grow with the market. Where it fails, a full allocation takes over.
import { exponential } from "../../numeric/exponential.ts";
import type { Site } from "../site.ts";
import type { Standing, WholeOutlook } from "./outlook.ts";
import { Crowd, LEAST_VOLUME, VolumeTable } from "./volume_table.ts";

const MOST_TURNS = 30;
/** The error after a step is of the order of its square, so after one this small it is rounding. */
const LAST_STEP = 2e-8;
/** A longer step in a level would make pieces of a table that nothing needs. */
const LONGEST_STEP = 0.5;

/** The tables that all players share: one of each nest's terminals, and one of the nests. */
export class Tables {
  readonly nests: VolumeTable[];
  readonly region: VolumeTable;
  /** Each site's place in its nest. */
  readonly places: Int32Array;

  constructor(readonly standing: Standing) {
    const { model: { allocation, sites }, prices, levels, logVolumes } = standing;
    const { substitution, priceCoefficient } = allocation;
    this.places = new Int32Array(sites.length);
    this.nests = allocation.nests.map(({ sites }, nest) => {
      sites.forEach(({ index }, place) => this.places[index] = place);
      return new VolumeTable(sites.length, levels[nest], (part, wanted, into, offset) => {
        const site = sites[part];
        const utility = site.baseUtility + priceCoefficient * prices[site.index];
        site.logVolume = logVolumes[site.index];
        for (let node = 0; node < wanted.length; node++) {
          if (node > 0) site.logVolume += (wanted[node] - wanted[node - 1]) / site.stiffness;
          site.pull = utility + wanted[node];
          site.invert();
          into[offset + node] = site.volume;
        }
      });
    });
    const wholes = this.nests.map((table) => new Crowd(table, []));
    const { regionLevel } = standing;
    this.region = new VolumeTable(wholes.length, regionLevel, (part, wanted, into, offset) => {
      const nest = wholes[part];
      nest.level = levels[part];
      into.fill(NaN, offset, offset + wanted.length);
      for (let node = 0, turn = 0; node < wanted.length; turn++) {
        if (turn > 10 * MOST_TURNS || !nest.lookUp()) return;
        const step = (wanted[node] - substitution * nest.level -
          (1 - substitution) * Math.log(nest.volume)) /
          (substitution + (1 - substitution) * nest.softness);
        nest.level += Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, step));
        if (Math.abs(step) < LAST_STEP) {
          into[offset + node++] = nest.volume * (1 + nest.softness * step);
        }
      }
    });
  }
}

/** A watched site's state. The site's own fields are scratch for tables and bounds too. */
class Seat {
  readonly site: Site;
  price = NaN;
  utility = NaN;
  logVolume = NaN;
  volume = NaN;
  congestion = NaN;
  stiffness = NaN;
  softness = NaN;
  step = NaN;

  constructor(site: Site) {
    this.site = site;
  }
}

/** A nest with a watched site. */
class Group {
  readonly sites: Site[] = [];
  readonly seats: Seat[] = [];
  crowd: Crowd | undefined = undefined;
  level = NaN;
  volume = NaN;
  logVolume = NaN;
  following = NaN;
  step = NaN;
}

export class TabledOutlook implements WholeOutlook {
  total = NaN;
  readonly nests: Group[];
  readonly rest: Crowd | undefined;
  private logSum = NaN;
  /** Whether the last measures are still at hand, so that the first step needs no new ones. */
  private measured = false;
  private readonly standing: Standing;
  private readonly groups = new Map<number, Group>();
  private readonly movers: Seat[];
  private readonly full: WholeOutlook;

  /** The movers are among the watched. */
  constructor(tables: Tables, movers: Site[], watched: Site[], full: WholeOutlook) {
    const standing = this.standing = tables.standing;
    const { groups } = this;
    const seats = new Map<Site, Seat>();
    for (const site of watched) {
      const seat = new Seat(site);
      seat.price = standing.prices[site.index];
      seat.logVolume = standing.logVolumes[site.index];
      seats.set(site, seat);
      const group = groups.get(site.nest) ?? groups.set(site.nest, new Group()).get(site.nest)!;
      group.sites.push(site);
      group.seats.push(seat);
    }
    for (const [nest, group] of groups) {
      group.level = standing.levels[nest];
      if (group.sites.length === tables.nests[nest].parts) continue;
      const places = group.sites.map(({ index }) => tables.places[index]);
      group.crowd = new Crowd(tables.nests[nest], places);
    }
    this.nests = [...groups.values()];
    this.rest = groups.size < tables.nests.length
      ? new Crowd(tables.region, [...groups.keys()])
      : undefined;
    this.movers = movers.map((site) => seats.get(site)!);
    this.logSum = standing.logSum;
    this.full = full;
  }

  allocate(chosen: number[]): void {
    const { movers, nests, full } = this;
    const { allocation } = this.standing.model;
    for (let at = 0; at < movers.length; at++) movers[at].price = chosen[at];
    this.measured = this.newton();
    if (this.measured) allocation.evaluations++;
    else {
      full.allocate(chosen);
      this.logSum = allocation.logSum;
      this.total = allocation.total;
      for (const group of nests) {
        group.level = full.levelOf(group.sites[0]);
        group.volume = group.sites[0].volume / full.shareOf(group.sites[0]);
        for (const seat of group.seats) seat.logVolume = seat.site.logVolume;
      }
    }
    for (let at = 0; at < nests.length; at++) {
      const { crowd, level } = nests[at];
      if (crowd) crowd.level = level;
    }
    if (this.rest) {
      this.rest.level = allocation.logBase -
        (allocation.substitution - allocation.theta) * this.logSum;
    }
  }

  levelOf(site: Site): number {
    return this.groups.get(site.nest)!.level;
  }

  shareOf(site: Site): number {
    return site.volume / this.groups.get(site.nest)!.volume;
  }

  /** Takes every volume and slope at the present unknowns. Says whether it could. */
  private measure(): boolean {
    const { nests, rest } = this;
    const { logBase, theta, substitution } = this.standing.model.allocation;
    if (rest) {
      rest.level = logBase - (substitution - theta) * this.logSum;
      if (!rest.lookUp()) return false;
    }
    for (let place = 0; place < nests.length; place++) {
      const group = nests[place];
      const { crowd, seats } = group;
      let volume = 0;
      if (crowd) {
        crowd.level = group.level;
        if (!crowd.lookUp()) return false;
        volume = crowd.volume;
      }
      for (let at = 0; at < seats.length; at++) {
        const seat = seats[at];
        const { site } = seat;
        volume += seat.volume = site.volume = exponential(seat.logVolume);
        site.congest();
        if (!(site.stiffness > 0)) return false;
        seat.congestion = site.congestion;
        seat.stiffness = site.stiffness;
        seat.softness = 1 / site.stiffness;
      }
      if (!(volume > LEAST_VOLUME)) return false;
      group.volume = volume;
      group.logVolume = substitution < 1 ? Math.log(volume) : 0;
    }
    this.total = this.standing.total * exponential(theta * (this.logSum - this.standing.logSum));
    return true;
  }

  /** From the last answer. It leaves the new one in the sites, and says whether it converged. */
  private newton(): boolean {
    const { nests, rest } = this;
    const { logBase, theta, substitution, priceCoefficient } = this.standing.model.allocation;
    const apart = 1 - substitution;
    const spill = substitution - theta;
    for (let turn = this.measured ? 0 : 1; turn < MOST_TURNS; turn++) {
      if (turn > 0 && !this.measure()) return false;
      const regionLevel = logBase - spill * this.logSum;
      // Each step is first found with L held, and each site's with its level held too.
      let surplus = (rest ? rest.volume : 0) - this.total;
      let fall = theta * this.total + (rest ? spill * rest.volume * rest.softness : 0);
      for (let place = 0; place < nests.length; place++) {
        const group = nests[place];
        const { crowd, seats, level, volume } = group;
        let growth = 0;
        let yielding = crowd ? crowd.volume * crowd.softness : 0;
        for (let at = 0; at < seats.length; at++) {
          const seat = seats[at];
          seat.utility = seat.site.baseUtility + priceCoefficient * seat.price;
          seat.step = (seat.utility + seat.congestion + level - seat.logVolume) * seat.softness;
          // No site can give a crowd more cargo than it has.
          growth += seat.volume * (crowd && seat.step < -1 ? -1 : seat.step);
          yielding += seat.volume * seat.softness;
        }
        const perWeight = 1 / (substitution * volume + apart * yielding);
        group.following = volume * perWeight;
        group.step = perWeight *
          (volume * (regionLevel - substitution * level - apart * group.logVolume) -
            apart * growth);
        surplus += volume + growth + yielding * group.step;
        fall += spill * group.following * yielding;
      }
      const logSumStep = surplus / fall;
      let longest = Math.abs(logSumStep);
      for (let place = 0; place < nests.length; place++) {
        const group = nests[place];
        group.step -= spill * group.following * logSumStep;
        if (group.crowd && Math.abs(group.step) > longest) longest = Math.abs(group.step);
      }
      if (!(longest < Infinity)) return false;
      const damping = longest > LONGEST_STEP ? LONGEST_STEP / longest : 1;
      let last = turn > 0 && longest < LAST_STEP;
      this.logSum += damping * logSumStep;
      for (let place = 0; place < nests.length; place++) {
        const group = nests[place];
        group.level += damping * group.step;
        for (let at = 0; at < group.seats.length; at++) {
          const seat = group.seats[at];
          const { site, logVolume } = seat;
          let step = seat.step + damping * group.step * seat.softness;
          // At a price far beyond the rest, rounding alone makes a step.
          last &&= Math.abs(step) < LAST_STEP + 1e-15 * Math.abs(seat.utility);
          // Above capacity the waiting cost is steep, so it is entered a little at a time.
          if (step > 0.5) step = Math.min(step, Math.max(0, site.logCapacity - logVolume) + 0.5);
          if (site.logLimit < Infinity) {
            site.logVolume = logVolume;
            site.stiffness = seat.stiffness;
            site.step = step;
            site.bendStep();
            step = site.step;
            last &&= Math.abs(step) < LAST_STEP * (site.logLimit - logVolume) + 1e-14;
          }
          site.price = seat.price;
          site.logVolume = seat.logVolume = logVolume + step;
          site.volume = seat.volume * (1 + step);
        }
      }
      if (!last) continue;
      this.total *= 1 + theta * logSumStep;
      return true;
    }
    return false;
  }
}
