import type { Elasticities } from "../../../port/elasticities.ts";
import { checkRowCount, type Column, hasLists, type Kind } from "../../page.ts";

export const elasticitiesKind: Kind<Elasticities> = {
  matches: (value) => hasLists(value, "terminals", "elasticities", "diversionRatios"),
  // Each row says what happens to `terminal` when `priceOf` raises its price.
  rows({ terminals, elasticities, diversionRatios }) {
    checkRowCount(
      terminals.length ** 2,
      4,
      "Read its matrices, elasticities and diversionRatios, which hold the same figures.",
    );
    return terminals.flatMap((terminal, row) =>
      terminals.map((priceOf, column) => ({
        terminal,
        priceOf,
        elasticity: elasticities[row][column],
        diversionRatio: diversionRatios[column][row],
      }))
    );
  },
  describe({ terminals, elasticities, diversionRatios, warnings }) {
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
      }],
      notes: ["The diagonal of the second table is the cargo that leaves the port."],
      warnings,
    };
  },
};
