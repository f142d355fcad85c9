// A port seen as a game, for the paper's methods: one player for each terminal that sets a price.
import { defineGame, type GameDefinition } from "../../game/definition.ts";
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
  if (playing.length === sites.length) {
    return {
      players,
      lower,
      upper,
      spans,
      payoffs: (prices, into) => model.profits(prices, into),
      payoffsOfSeveral: interleavedProfits(model),
    };
  }
  // A partner with a fixed price is no player. Its profit is spread over the members who are, in
  // the parts that give it the weight ρ in the objective of each.
  const silentPartners = playing.map(({ coalition }) =>
    coalition.filter(({ fixedPrice }) => fixedPrice !== undefined)
  );
  const profits = new Float64Array(sites.length);
  const payoffs = (prices: Float64Array, into: Float64Array): void => {
    model.profits(prices, profits);
    for (let at = 0; at < playing.length; at++) {
      const { rho, partners } = players[at];
      into[at] = profits[playing[at].index];
      for (let silent = 0; silent < silentPartners[at].length; silent++) {
        into[at] += profits[silentPartners[at][silent].index] * rho / (1 + rho * partners.length);
      }
    }
  };
  return { players, lower, upper, spans, payoffs };
}

/** Lets each stage of the procedure take either a port or a user's own game. */
export function gameOf(subject: Scenario | GameDefinition): Game {
  if (
    typeof subject === "object" && subject !== null && ("players" in subject || "payoff" in subject)
  ) {
    return defineGame(subject as GameDefinition);
  }
  const game = portGame(new Model(validateScenario(subject)));
  if (game.players.length === 0) {
    throw new InputError("Every terminal has a fixedPrice, so nobody plays.");
  }
  return game;
}
