// Every kind of waiting cost. A new one is a file in this folder and an entry here.
import { z } from "zod";
import { quote } from "../../core/errors.ts";
import type { WaitingCost } from "../scenario/scenario.ts";
import type { WaitingKind } from "./kind.ts";
import { polynomial } from "./polynomial.ts";
import { power } from "./power.ts";
import { queue } from "./queue.ts";
import { table } from "./table.ts";

export const WAITING_KINDS: WaitingKind[] = [power, polynomial, queue, table];

export function kindOf(cost: WaitingCost): WaitingKind {
  return WAITING_KINDS.find(({ kind }) => kind === cost.kind)!;
}

const [first, ...rest] = WAITING_KINDS.map(({ kind, fields, formula }) =>
  z.strictObject({ kind: z.literal(kind), ...fields }).describe(formula)
);
const names = WAITING_KINDS.map(({ kind }) => quote(kind)).join(" or ");

export const waitingCostSchema = z.discriminatedUnion("kind", [first, ...rest], {
  error: (issue) => issue.code === "invalid_union" ? names : undefined,
}).describe("What shippers lose to waiting, per TEU, at utilization u") as z.ZodType as z.ZodType<
  WaitingCost
>;
