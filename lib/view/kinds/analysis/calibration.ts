import type { Calibration } from "../../../analysis/calibrate.ts";
import { inWords } from "../../../core/words.ts";
import { amount, perTeu } from "../../format.ts";
import { moneyColumn, withoutRounding } from "../../measures.ts";
import { hasLists, type Kind } from "../../page.ts";
import { coalitionNotes } from "../port/scenario.ts";

const SOURCES = {
  given: "as given",
  elasticity: "estimated from the elasticity",
  costs: "estimated from the known costs",
};

export const calibrationKind: Kind<Calibration> = {
  matches: (value) => hasLists(value, "costs") && "scenario" in value && "check" in value,
  parts: ({ scenario, check, costs }) => [scenario, check, costs],
  rows: ({ scenario, check, costs }) =>
    costs.map(({ terminal, unitCost, known, implied, misfit }, at) => ({
      terminal,
      price: check.prices[at],
      volume: scenario.terminals[at].volume ?? null,
      attractiveness: scenario.terminals[at].attractiveness ?? 0,
      unitCost,
      costKnown: known,
      impliedCost: implied,
      misfit,
      profit: check.profits[at],
    })),
  describe({ scenario, check, costs, priceCoefficientFrom, warnings }) {
    const { name = "Port", currency, demand, terminals } = scenario;
    const unit = perTeu(currency);
    const misfits = costs.map(({ misfit }, at) =>
      misfit && withoutRounding(misfit, check.prices[at])
    );
    const fit = [
      { heading: "Cost given", values: costs.map(({ known }) => known) },
      { heading: "Implied cost", unit, values: costs.map(({ implied }) => implied) },
      { heading: "Misfit", unit, values: misfits, digits: 3 },
    ];
    return {
      title: `${name}: calibration`,
      verdict: {
        good: check.isEquilibrium,
        text: `The observed prices are ${check.isEquilibrium ? "a checked" : "not an"} ` +
          "equilibrium of the calibrated port.",
      },
      tables: [{
        columns: [
          { heading: "Terminal", values: costs.map(({ terminal }) => terminal) },
          { heading: "Price", unit, values: check.prices },
          { heading: "Volume", unit: "TEU/year", values: terminals.map(({ volume }) => volume) },
          {
            heading: "Attractiveness",
            values: terminals.map((one) => one.attractiveness),
            digits: 4,
          },
          { heading: "Unit cost", unit, values: costs.map(({ unitCost }) => unitCost), digits: 4 },
          ...costs.some(({ known }) => known) ? fit : [],
          moneyColumn("Profit", currency, check.profits),
        ],
      }],
      warnings,
      notes: [
        `Demand: A = ${amount(demand.base, "TEU/year")}, θ = ${inWords(demand.theta)}, and ` +
        `b = ${inWords(demand.priceCoefficient)}, ${SOURCES[priceCoefficientFrom]}.`,
        ...costs.every(({ known }) => known) ? [] : [
          "Costs that were not given are inferred from the prices, and rest on b and θ.",
        ],
        ...coalitionNotes(scenario),
      ],
    };
  },
};
