import type { Elasticities } from "../../../port/elasticities.ts";
import { checkRowCount, type Column, hasLists, type Kind, type Table } from "../../page.ts";

function leavingTable(terminals: string[], ratios: number[][], leavingPort: number[]): Table {
  const share = { unit: "%", digits: 3 };
  return {
    caption: "How much of the lost cargo leaves the port, and how much the whole region",
    columns: [
      { heading: "Lost by", values: terminals },
      { heading: "Leaves its port", values: leavingPort, ...share },
      { heading: "Leaves the region", values: ratios.map((row, at) => row[at]), ...share },
    ],
  };
}

export const elasticitiesKind: Kind<Elasticities> = {
  matches: (value) => hasLists(value, "terminals", "elasticities", "diversionRatios"),
  // Each row says what happens to `terminal` when `priceOf` raises its price.
  rows({ terminals, elasticities, diversionRatios, leavingPort }) {
    checkRowCount(
      terminals.length ** 2,
      leavingPort ? 5 : 4,
      "Read its matrices, elasticities and diversionRatios, which hold the same figures.",
    );
    return terminals.flatMap((terminal, row) =>
      terminals.map((priceOf, column) => ({
        terminal,
        priceOf,
        elasticity: elasticities[row][column],
        diversionRatio: diversionRatios[column][row],
        ...leavingPort && { leavingPort: row === column ? leavingPort[row] : null },
      }))
    );
  },
  describe({ terminals, elasticities, diversionRatios, leavingPort, warnings }) {
    const matrix = (corner: string, rows: number[][], unit?: string): Column[] => [
      { heading: corner, values: terminals },
      // A column is read only if it is shown.
      ...terminals.map((heading, at) => ({
        heading,
        unit,
        digits: 3,
        get values() {
          return rows.map((row) => row[at]);
        },
      })),
    ];
    return {
      title: "Elasticities and diversion",
      tables: [{
        caption: "The % change in each row's volume when the column's price rises by 1%",
        columns: matrix("Volume of", elasticities),
      }, {
        caption: "Where the cargo goes that each row loses by raising its price",
        columns: matrix("Lost by", diversionRatios, "%"),
      }, ...leavingPort ? [leavingTable(terminals, diversionRatios, leavingPort)] : []],
      notes: [
        `The diagonal of the second table is the cargo that leaves the ${
          leavingPort ? "region" : "port"
        }.`,
      ],
      warnings,
    };
  },
};
