// A port seen as a game, for the paper's methods: one player for each terminal that sets a price.
import { sum } from "../../core/numbers.ts";
import type { Site } from "../site.ts";
import { defineGame, type GameDefinition, isGameDefinition } from "../../game/definition.ts";
import type { Game } from "../../game/game.ts";
import { InputError } from "../../core/errors.ts";
import { interleavedProfits } from "./interleave.ts";
import { Model } from "../model.ts";
import type { Scenario } from "../scenario/scenario.ts";
import { validateScenario } from "../scenario/validate.ts";

/** Payoffs are profits before fixed rents, which no price can change. */
export function portGame(model: Model): Game {
  const { sites, lower, upper, spans } = model;
  const playing = sites.filter(({ fixedPrice }) => fixedPrice === undefined);
  const players = playing.map((site) => ({
    name: site.name,
    variables: [site.index],
    partners: site.coalition.filter((other) => other !== site).map((other) =>
      playing.indexOf(other)
    ).filter((at) => at >= 0),
    rho: site.rho,
  }));
  const grouped = (site: Site): boolean => site.rho < 1 && site.owned.length > 1;
  if (playing.length === sites.length && !sites.some(grouped)) {
    return {
      players,
      lower,
      upper,
      spans,
      payoffs: (prices, into) => model.profits(prices, into),
      payoffsOfSeveral: interleavedProfits(model),
    };
  }
  // A player has one weight for all its partners. So in a partial coalition a terminal's payoff is
  // its operator's, and what the payoffs then miss or repeat (a partner with a fixed price is no
  // player) is spread over them, in the parts that give it the weight ρ in the objective of each.
  const weights = playing.map((site, at) => {
    const spread = site.rho / (1 + site.rho * players[at].partners.length);
    const counts = (player: Site, other: Site): number =>
      Number(grouped(player) ? player.owned === other.owned : player === other);
    const team = site.coalition.filter(({ fixedPrice }) => fixedPrice === undefined);
    return site.coalition.map((other) =>
      counts(site, other) + spread * (1 - sum(team.map((player) => counts(player, other))))
    );
  });
  const profits = new Float64Array(sites.length);
  const payoffs = (prices: Float64Array, into: Float64Array): void => {
    model.profits(prices, profits);
    for (let at = 0; at < playing.length; at++) {
      const { coalition } = playing[at];
      into[at] = 0;
      for (let other = 0; other < coalition.length; other++) {
        into[at] += weights[at][other] * profits[coalition[other].index];
      }
    }
  };
  return { players, lower, upper, spans, payoffs };
}

/** Lets each stage of the procedure take either a port or a user's own game. */
export function gameOf(subject: Scenario | GameDefinition): Game {
  if (isGameDefinition(subject)) return defineGame(subject);
  const game = portGame(new Model(validateScenario(subject)));
  if (game.players.length === 0) {
    throw new InputError("Every terminal has a fixedPrice, so nobody plays.");
  }
  return game;
}
