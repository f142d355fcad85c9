// Names that a result does not hold itself. A bidding, say, knows its players only by number.
import type { GameDefinition } from "../game/definition.ts";
import type { GameCheck } from "../game/solve_game.ts";
import type { ObservedPort } from "../port/scenario/scenario.ts";
import { perTeu, perYear } from "./format.ts";
import { hasLists, type Labels } from "./page.ts";
import { serviceLabel, servicesOf } from "../port/scenario/segments.ts";

/** Kept beside the results, so that these stay plain data. An entry goes when its result does. */
const inherited = new WeakMap<object, Labels>();

export function inherit(result: object, labels: Labels | undefined): void {
  if (labels) inherited.set(result, labels);
}

/** The game behind each of its results, which a plot needs and plain data cannot hold. */
const games = new WeakMap<object, GameDefinition>();

export function rememberGame<Result extends GameCheck>(
  result: Result,
  game: GameDefinition,
): Result {
  // A copy, so that a later edit of the game does not redraw an earlier result.
  games.set(result, {
    ...game,
    players: game.players.map((one) => JSON.parse(JSON.stringify(one))),
  });
  return result;
}

export function gameBehind(result: GameCheck): GameDefinition | undefined {
  return games.get(result);
}

/** What titles call a scenario: its name, or else its ports. */
export function nameOf({ name, terminals }: ObservedPort): string {
  if (name !== undefined) return name;
  const ports = [...new Set(terminals.flatMap(({ port }) => port ?? []))];
  return ports.length > 2 ? "Region" : ports.join(" and ") || "Port";
}

export function portLabels(port: ObservedPort): Labels {
  const players: string[] = [];
  const several = (port.segments?.length ?? 0) > 1;
  const variables = servicesOf(port).map(({ terminal, segment, service: { fixedPrice } }) => {
    const { name } = port.terminals[terminal];
    if (fixedPrice === undefined && players.at(-1) !== name) players.push(name);
    return {
      name: serviceLabel(name, several ? segment : undefined),
      owner: fixedPrice === undefined ? players.length - 1 : -1,
    };
  });
  const earlier = inherited.get(port)?.roster ?? [];
  return {
    players,
    variables,
    roster: [...new Set([...earlier, ...port.terminals.map(({ name }) => name)])],
    strategy: { word: "Price", unit: perTeu(port.currency) },
    payoff: { word: "Payoff", unit: perYear(port.currency) },
  };
}

export function gameLabels(players: string[], owners: number[]): Labels {
  const variables = owners.map((owner, at) => {
    const [first, last] = [owners.indexOf(owner), owners.lastIndexOf(owner)];
    return { name: first === last ? players[owner] : `${players[owner]} ${at - first + 1}`, owner };
  });
  const words = { strategy: { word: "Strategy" }, payoff: { word: "Payoff" } };
  return { players, variables, roster: players, ...words };
}

/** Labels for a result that came without any. Numbers stand in for the names. */
export function plainLabels(players: number | string[], variables: number): Labels {
  const names = Array.isArray(players)
    ? players
    : Array.from({ length: players }, (_, at) => `Player ${at + 1}`);
  if (names.length === variables) return gameLabels(names, names.map((_, at) => at));
  return {
    ...gameLabels(names, []),
    variables: Array.from({ length: variables }, (_, at) => (
      { name: `Variable ${at + 1}`, owner: -1 }
    )),
  };
}

/** The labels of a port, a game or a result: its own, or those of what it came from. */
export function labelsOf(value: unknown): Labels | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  const port = "scenario" in value ? value.scenario : value;
  if (hasLists(port, "terminals") && "demand" in (port as object)) {
    return portLabels(port as ObservedPort);
  }
  if (hasLists(value, "players", "owners")) {
    return gameLabels((value as GameCheck).players, (value as GameCheck).owners);
  }
  if (hasLists(value, "players") && "payoff" in value) {
    const { players } = value as GameDefinition;
    const owners = players.flatMap(({ bounds }, player) =>
      typeof bounds[0] === "number" ? [player] : bounds.map(() => player)
    );
    return gameLabels(players.map(({ name }) => name), owners);
  }
  return inherited.get(value);
}
