// An outcome's totals by port, by operator and by holder.
import { shareholdersText } from "../../../io/table/shareholders.ts";
import type { GroupTotals, Outcome } from "../../../port/outcome.ts";
import { moneyColumn } from "../../measures.ts";
import type { Row, Table } from "../../page.ts";

export function groupTables(
  { ports = [], operators = [], holders, throughput, scenario }: Outcome,
): Table[] {
  const table = (heading: string, rent: string, groups: GroupTotals[]): Table => {
    const money = (name: string, key: Exclude<keyof GroupTotals, "name">) =>
      moneyColumn(name, scenario.currency, groups.map((group) => group[key]));
    return {
      columns: [
        { heading, values: groups.map(({ name }) => name) },
        { heading: "Volume", unit: "TEU/year", values: groups.map((group) => group.throughput) },
        {
          heading: "Share",
          unit: "%",
          values: groups.map((group) => group.throughput / throughput),
          digits: 3,
        },
        money(rent, "rentRevenue"),
        money("Terminals' profit", "profit"),
        ...groups === ports ? [money("Port profit", "portProfit")] : [],
      ],
    };
  };
  return [
    ...ports.length > 1 ? [table("Port", "Landlord's revenue", ports)] : [],
    ...operators.length > 0 ? [table("Operator", "Rent paid", operators)] : [],
    ...holders
      ? [{
        columns: [
          { heading: "Holder", values: holders.map(({ name }) => name) },
          moneyColumn("Income", scenario.currency, holders.map(({ income }) => income)),
        ],
      }]
      : [],
  ];
}

/** Says how profit and income differ, where they do. */
export function holderNotes(...results: Pick<Outcome, "holders">[]): string[] {
  return results.some(({ holders }) => holders)
    ? [
      "Profit is counted before shareholders take their part. Income is what each holder keeps " +
      "from all terminals, without any price paid for a stake or a terminal.",
    ]
    : [];
}

/** For each terminal, its port and its operator with their totals, as fields of its row. */
export function groupFields({ ports, operators, holders, scenario }: Outcome): Row[] {
  const incomes = new Map(holders?.map(({ name, income }) => [name, income]));
  const [portNamed, operatorNamed] = [ports, operators].map((groups = []) =>
    new Map<string | undefined, GroupTotals>(groups.map((group) => [group.name, group]))
  );
  return scenario.terminals.map((terminal) => {
    const [port, operator] = [portNamed.get(terminal.port), operatorNamed.get(terminal.operator)];
    return {
      ...port &&
        {
          port: port.name,
          throughputOfPort: port.throughput,
          rentRevenueOfPort: port.rentRevenue,
          portProfitOfPort: port.portProfit,
        },
      ...operators &&
        {
          operator: operator?.name ?? null,
          throughputOfOperator: operator?.throughput ?? null,
          profitOfOperator: operator?.profit ?? null,
        },
      ...holders && {
        incomeOfOperator: incomes.get(terminal.operator ?? terminal.name)!,
        shareholders: shareholdersText(terminal.shareholders),
      },
    };
  });
}
