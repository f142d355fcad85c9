// A port seen as a game, for the paper's methods: one player for each terminal that sets a price.
import {
  defineGame,
  type GameDefinition,
  isGameDefinition,
  refuseConstraints,
} from "../../game/definition.ts";
import type { Game } from "../../game/game.ts";
import { InputError } from "../../core/errors.ts";
import { Model } from "../model.ts";
import { holdersOf } from "../scenario/control.ts";
import { wholeCoalitions } from "../scenario/owners.ts";
import type { Scenario } from "../scenario/scenario.ts";
import { validateScenario } from "../scenario/validate.ts";

/** Terminals whose payoffs count for each other with the weight `rho`, by their places. */
interface Team {
  members: number[];
  rho: number;
}

/** Payoffs are profits before fixed rents, which no price can change. */
export function portGame(model: Model): Game {
  const { terminals, lower, upper, spans } = model;
  const variables = model.productsOf.map((products) =>
    products.filter(({ fixedPrice }) => fixedPrice === undefined).map(({ index }) => index)
  );
  const playing = terminals.filter(({ index }) => variables[index].length > 0);
  const places = new Map(playing.map(({ index }, at) => [index, at]));
  const teams = teamsOf(model).map(({ members, rho }) => (
    { members: members.filter((member) => places.has(member)), rho }
  ));
  const players = playing.map(({ name, index }) => ({
    name,
    variables: variables[index],
    partners: teams[index].members.flatMap((other) => other === index ? [] : places.get(other)!),
    rho: teams[index].rho,
  }));
  const weights = payoffWeights(model, teams, playing.map(({ index }) => index));
  const ownProfits = playing.length === terminals.length &&
    weights.every((row, at) => row.length === 1 && row[0][0] === at && row[0][1] === 1);
  const profits = new Float64Array(terminals.length);
  const weighted = (prices: Float64Array, into: Float64Array): void => {
    model.profits(prices, profits);
    for (let at = 0; at < weights.length; at++) {
      const row = weights[at];
      into[at] = 0;
      for (let term = 0; term < row.length; term++) {
        into[at] += row[term][1] * profits[row[term][0]];
      }
    }
  };
  const payoffs: Game["payoffs"] = ownProfits
    ? (prices, into) => model.profits(prices, into)
    : weighted;
  return { players, lower, upper, spans, payoffs };
}

/** Each terminal's partial coalition, or else the terminals of its own player. */
function teamsOf({ scenario, playerOf }: Model): Team[] {
  const teams = playerOf.map(({ terminals }) => (
    { members: terminals.map(({ index }) => index), rho: terminals.length > 1 ? 1 : 0 }
  ));
  const places = new Map(scenario.terminals.map(({ name }, at) => [name, at]));
  for (const { members: names, rho } of wholeCoalitions(scenario)) {
    const members = names.map((name) => places.get(name)!);
    if (rho === 0 || members.length === teams[members[0]].members.length) continue;
    for (const member of members) teams[member] = { members, rho };
  }
  return teams;
}

/**
 * The paper's player maximises its own payoff plus ρ times each partner's. This gives each payoff as
 * weights on terminals' profits, so that the sum is the model's objective. A payoff starts as the
 * terminal's own part: its profit, or in a partial coalition its operator's income. What the team's
 * parts then miss or repeat, such as a terminal with a fixed price, is shared out equally.
 */
function payoffWeights(model: Model, teams: Team[], playing: number[]): [number, number][][] {
  const operatorOf = new Map(
    holdersOf(model.scenario).flatMap((one) => one.runs.map((at) => [at, one])),
  );
  const ownPart = (index: number): [number, number][] => {
    if (teams[index].rho === 1) return [[index, model.ownWeightOf(model.terminals[index]).profit]];
    const { counts, shares } = operatorOf.get(index)!;
    return counts.map((terminal, at) => [terminal, shares[at]]);
  };
  return playing.map((index) => {
    const { members, rho } = teams[index];
    const missing = new Map(
      model.playerOf[index].weights.map((one) => [one.terminal.index, one.profit]),
    );
    for (const member of members) {
      for (const [terminal, share] of ownPart(member)) {
        missing.set(terminal, missing.get(terminal)! - (member === index ? 1 : rho) * share);
      }
    }
    const own = new Map(ownPart(index));
    return [...missing].map(([terminal, weight]): [number, number] => [
      terminal,
      (own.get(terminal) ?? 0) + weight / (1 + rho * (members.length - 1)),
    ]).filter(([, weight]) => weight !== 0);
  });
}

/** Lets each stage of the procedure take either a port or a user's own game. */
export function gameOf(subject: Scenario | GameDefinition): Game {
  if (isGameDefinition(subject)) {
    const game = defineGame(subject);
    refuseConstraints(game);
    return game;
  }
  const game = portGame(new Model(validateScenario(subject)));
  if (game.players.length === 0) {
    throw new InputError("Every terminal has a fixedPrice, so nobody plays.");
  }
  return game;
}
