// The form in which every solver sees a game.

/** One chooser, who sets one or more variables. */
export interface Player {
  name: string;
  /** The places of its variables in a profile. */
  variables: number[];
  /** The other players whose payoffs it cares for, each with the weight `rho`. */
  partners: number[];
  rho: number;
}

/** A game with bounds. A profile lists all variables; one that no player sets has equal bounds. */
export interface Game {
  players: Player[];
  lower: Float64Array;
  upper: Float64Array;
  /** The size of a large move in each variable. It sets the local search's default steps. */
  spans: Float64Array;
  /** Writes each player's own payoff into `into`. */
  payoffs(profile: Float64Array, into: Float64Array): void;
  /** Limits that all players share. Each must be at most 0. */
  constraints?: (profile: Float64Array) => number[];
}

/** What a player maximises: its own payoff plus `rho` times each partner's. */
export function objective(game: Game, player: number, payoffs: ArrayLike<number>): number {
  const { partners, rho } = game.players[player];
  let value = payoffs[player];
  for (let at = 0; at < partners.length; at++) value += rho * payoffs[partners[at]];
  return value;
}

/** Every player's own payoff at a profile, in a new list. */
export function payoffsAt(game: Game, profile: ArrayLike<number>): number[] {
  const payoffs = new Float64Array(game.players.length);
  game.payoffs(Float64Array.from(profile), payoffs);
  return Array.from(payoffs);
}

/** Whether no payoff of −Infinity rules a profile out. */
export function isAllowed(game: Game, profile: Float64Array): boolean {
  return !payoffsAt(game, profile).includes(-Infinity);
}

/** One player's objective as a function of the profile. */
export function objectiveOf(game: Game, player: number): (profile: Float64Array) => number {
  const payoffs = new Float64Array(game.players.length);
  return (profile) => {
    game.payoffs(profile, payoffs);
    return objective(game, player, payoffs);
  };
}

/** The size of each variable at a profile. Unlike its span, it does not grow with wide bounds. */
export function unitsAt({ spans }: Game, profile: Float64Array): Float64Array {
  return profile.map((value, at) => Math.min(spans[at], Math.max(Math.abs(value), 1)));
}

/** Whether two profiles differ by at most `share` of each variable's size. */
export function sameProfile(
  spans: ArrayLike<number>,
  first: ArrayLike<number>,
  second: ArrayLike<number>,
  share: number,
): boolean {
  for (let at = 0; at < first.length; at++) {
    if (Math.abs(first[at] - second[at]) > share * spans[at]) return false;
  }
  return true;
}
