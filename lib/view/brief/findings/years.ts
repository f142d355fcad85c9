// The finding of a forecast, and of the years in which owners build.
import { change } from "../../../analysis/comparison/totals.ts";
import type { Forecast } from "../../../analysis/years/forecast.ts";
import type { Investment, Plan } from "../../../analysis/years/investment.ts";
import { projectNames } from "../../../analysis/years/projects.ts";
import { yearsInWords } from "../../../analysis/years/yearly_warnings.ts";
import { counted, perTeu } from "../../format.ts";
import { meanPrice } from "../../kinds/analysis/options.ts";
import { withoutRounding } from "../../measures.ts";
import { proviso } from "./changes.ts";
import {
  type Finding,
  found,
  joined,
  moves,
  percent,
  rounded,
  shippersFare,
  unsettled,
} from "./words.ts";

export function forecastFinding(result: Forecast): Finding {
  const { years, terminals, fullIn, utilization, discountRate, scenario: { currency } } = result;
  const failed = years.filter(({ status }) => status !== "equilibrium").map(({ year }) => year);
  if (failed.length > 0) {
    return unsettled(
      `No equilibrium was found in ${yearsInWords(failed)}.`,
      "The figures for then rest on prices that would not hold, and so do the present values and " +
        "the years in which terminals are full.",
    );
  }
  const [first, last] = [years[0], years.at(-1)!];
  const soonest = Math.min(...fullIn.map((year) => year ?? Infinity));
  const limit = `above ${percent(utilization)} of capacity`;
  return found(
    proviso(...years) +
      (last === first
        ? `throughput is ${rounded(first.throughput, "TEU/year")} today.`
        : `by year ${last.year}, throughput ${
          moves(change(first.throughput, last.throughput), "TEU/year")
        }, and the mean price ${
          moves(change(meanPrice(first), meanPrice(last)), perTeu(currency))
        }.`),
    soonest === Infinity
      ? `No terminal goes ${limit}.`
      : `The first ${limit}: ${joined(terminals.filter((_, at) => fullIn[at] === soonest))}, ${
        soonest === 0 ? "today" : `in year ${soonest}`
      }.`,
    `${discountRate > 0 ? "In present value" : "Summed with no discount"}, port profit is ` +
      `${rounded(result.portProfit, currency)}${result.annuities ? " before annuities" : ""}, ` +
      `of which ${rounded(result.rentRevenue, currency)} is rent.`,
  );
}

export function investmentFinding(result: Investment): Finding {
  const { projects, equilibria, bestForAll, complete, status, scenario: { currency } } = result;
  if (status !== "equilibrium") {
    return unsettled(
      "In some years, no equilibrium of prices was found.",
      "So the plans below rest on prices that would not hold, and do not say when owners will build.",
    );
  }
  const names = projectNames(projects);
  const opened = ({ opens }: Plan): string => {
    const built = names.map((name, at) => ({ name, year: opens[at] }))
      .filter(({ year }) => year !== null).sort((one, other) => one.year! - other.year!);
    if (built.length === 0) return "nothing within these years";
    return joined(built.map(({ name, year }) => `${name} in year ${year}`), Infinity) +
      (built.length < names.length ? ", and nothing else" : "");
  };
  const best = `The plan that is best for all opens ${opened(bestForAll)}.`;
  if (equilibria.length === 0) {
    return found(
      "No plan was found that every owner would keep to, so the model does not say when they build.",
      best,
    );
  }
  const [plan] = equilibria;
  const owners = equilibria.length === 1 && complete
    ? "Left to themselves"
    : `In the best of ${complete ? "" : "at least "}${
      counted(equilibria.length, "equilibrium", "equilibria")
    }, any of which may be played`;
  const left = `${owners}, the owners open ${opened(plan)}.`;
  if (plan.opens.every((year, at) => year === bestForAll.opens[at])) {
    return found(left, "That is also the plan that is best for all.");
  }
  const [shippers, all] = [plan.shipperLoss, plan.welfareLoss].map((loss) =>
    withoutRounding(loss, plan.portProfit)
  );
  return found(
    left,
    best,
    `Against that plan, ${shippersFare(-shippers, currency)} and all together lose ` +
      `${rounded(all, currency)}, in present value.`,
  );
}
