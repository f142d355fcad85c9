import type { Calibration, DemandFit } from "../../../analysis/calibrate.ts";
import { inWords, listed } from "../../../core/words.ts";
import { amount, counted, perTeu } from "../../format.ts";
import { nameOf } from "../../labels.ts";
import { moneyColumn, withoutRounding } from "../../measures.ts";
import { filled, type Finding, hasLists, type Kind } from "../../page.ts";
import { rangeWords, roundedPercent, settledFinding, unsettledFinding } from "../findings.ts";
import { coalitionNotes, regionFields, waitingNotes } from "../port/scenario.ts";
import { servedIn } from "../../../port/outcome.ts";
import { segmentsOf, serviceLabel } from "../../../port/scenario/segments.ts";
import type { Demand } from "../../../port/scenario/scenario.ts";

const SOURCES = {
  given: "as given",
  elasticity: "estimated from the elasticity",
  costs: "estimated from the known costs",
  default: "by default",
};

function isCalibration(value: object): value is Calibration {
  return hasLists(value, "costs") && "scenario" in value && "check" in value;
}

function demandNotes(calibration: DemandFit, demand: Demand & { name?: string }): string[] {
  // A calibration that was saved before regions has none of these three.
  const { thetaFrom = "given", portSubstitutionFrom = "default", elasticities } = calibration;
  const { base, theta, priceCoefficient, portSubstitution = 1 } = demand;
  const whose = demand.name === undefined ? "" : ` for ${demand.name}`;
  const ports = (elasticities?.ports ?? []).filter(({ value }) => !whose || value !== 0).map((
    { name, value },
  ) => `${name} ${inWords(value, 3)}`);
  const figures = [
    `A = ${amount(base, "TEU/year")}`,
    `θ = ${inWords(theta)}, ${SOURCES[thetaFrom]}`,
    `b = ${inWords(priceCoefficient)}, ${SOURCES[calibration.priceCoefficientFrom]}`,
    ...ports.length > 1
      ? [`μ = ${inWords(portSubstitution)}, ${SOURCES[portSubstitutionFrom]}`]
      : [],
  ];
  return [
    `Demand${whose}: ${figures.join("; ")}.`,
    ...elasticities
      ? [
        `Elasticity${whose} when all its prices rise together: ` +
        (ports.length > 1 ? `${listed(ports)}, the region` : "the port") +
        ` ${inWords(elasticities.region, 3)}.`,
      ]
      : [],
  ];
}

function calibrationFinding({ scenario, costs, check, elasticities }: Calibration): Finding {
  const fitted = `Demand is fitted to the volumes of ${
    counted(scenario.terminals.length, "terminal")
  }`;
  if (!check.isEquilibrium) {
    return unsettledFinding(
      `${fitted}, but the observed prices are not an equilibrium of the fitted port.`,
      "So the model does not reproduce today, and its costs and demand need another look.",
    );
  }
  const inferred = costs.filter(({ known }) => !known).length;
  const unitCosts = rangeWords(
    costs.map(({ unitCost }) => unitCost),
    perTeu(scenario.currency),
    costs.map(({ terminal, segment }) => serviceLabel(terminal, segment)),
  );
  const source = inferred === 0
    ? "as given"
    : `${
      inferred === costs.length ? "all" : `${inferred} of them`
    } inferred from prices and not observed`;
  return settledFinding(
    `${fitted}, and the observed prices are a checked equilibrium of the fitted port.`,
    `Unit costs are ${unitCosts}, ${source}.`,
    elasticities?.region < 0 &&
      `With this demand, a rise of 1% in all prices loses ${
        roundedPercent(-elasticities.region / 100)
      } of the volume.`,
  );
}

export const calibrationKind: Kind<Calibration> = {
  matches: isCalibration,
  finding: calibrationFinding,
  parts: ({ scenario, check, costs }) => [scenario, check, costs],
  rows({ scenario, check, costs }) {
    const regionCells = regionFields(scenario);
    const served = servedIn(check);
    return costs.map(({ terminal, segment, unitCost, known, implied, misfit }, at) => ({
      terminal,
      ...segment && { segment },
      ...regionCells(scenario.terminals[served[at].terminal]),
      price: served[at].price,
      volume: served[at].service.volume ?? null,
      attractiveness: served[at].service.attractiveness ?? 0,
      unitCost,
      costKnown: known,
      impliedCost: implied,
      misfit,
      [segment ? "profitOfTerminal" : "profit"]: check.profits[served[at].terminal],
    }));
  },
  describe(calibration) {
    const { scenario, check, costs, elasticities, warnings } = calibration;
    const { currency, terminals } = scenario;
    const name = nameOf(scenario);
    const unit = perTeu(currency);
    const served = servedIn(check);
    const fits = new Map(calibration.segments?.map((one) => [one.name, one]));
    const profits = moneyColumn("Profit", currency, check.profits);
    const misfits = costs.map(({ misfit }, at) =>
      misfit && withoutRounding(misfit, served[at].price)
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
      tables: [
        {
          keys: scenario.segments && 2,
          columns: [
            { heading: "Terminal", values: costs.map(({ terminal }) => terminal) },
            ...filled([
              { heading: "Segment", values: costs.map(({ segment }) => segment) },
              { heading: "Port", values: served.map(({ terminal }) => terminals[terminal].port) },
            ]),
            { heading: "Price", unit, values: served.map(({ price }) => price) },
            {
              heading: "Volume",
              unit: "TEU/year",
              values: served.map(({ service }) => service.volume),
            },
            {
              heading: "Attractiveness",
              values: served.map(({ service }) => service.attractiveness),
              digits: 4,
            },
            ...filled([{
              heading: "Elasticity",
              values: served.map(({ terminal, segment }) =>
                (fits.get(segment!)?.elasticities ?? elasticities)?.terminals[terminal]
              ),
              digits: 3,
            }]),
            {
              heading: "Unit cost",
              unit,
              values: costs.map(({ unitCost }) => unitCost),
              digits: 4,
            },
            ...costs.some(({ known }) => known) ? fit : [],
            ...scenario.segments ? [] : [profits],
          ],
        },
        ...scenario.segments
          ? [{
            columns: [{ heading: "Terminal", values: terminals.map(({ name }) => name) }, profits],
          }]
          : [],
      ],
      warnings,
      notes: [
        ...segmentsOf(scenario).flatMap((demand) =>
          demandNotes(fits.get(demand.name!) ?? calibration, demand)
        ),
        ...waitingNotes(scenario),
        ...costs.every(({ known }) => known) ? [] : [
          "Costs that were not given are inferred from the prices, and rest on this demand.",
        ],
        ...coalitionNotes(scenario),
      ],
    };
  },
};
