// deno-lint-ignore-file
import { hardPort } from "./audit/ports.ts";
import { Model } from "../lib/port/model.ts";
import { playersOf, toleranceNow } from "../lib/port/check/stakes.ts";
import { searchBoxes } from "../lib/port/bounds/search.ts";
import { Enclosure } from "../lib/port/bounds/enclosure.ts";
import { openingPrices, stationaryPrices } from "../lib/port/solve/exact.ts";
import { finish } from "../lib/core/task.ts";
for (const seed of Deno.args.map(Number)) {
  const s = hardPort(seed);
  const m = new Model(s);
  const prices = stationaryPrices(m, openingPrices(m)).prices;
  const p = playersOf(m).find((p) => p.members.length > 2);
  m.allocation.allocate(prices);
  const tol = toleranceNow(p, 1e-9);
  const r = finish(searchBoxes(m, p, prices, { precision: tol / 20, mostBoxes: 60000 }));
  console.log(seed, r, tol);
  const n = Enclosure.prototype.narrowed;
  const has = (b) => b && r.response.every((x, i) => x >= b.low[i] - 1e-7 && x <= b.high[i] + 1e-7);
  let last = [];
  Enclosure.prototype.narrowed = function (b) {
    const o = n.call(this, b);
    if (has(b) && !has(o)) last.push(JSON.stringify([b.low, b.high, o, this.ends]));
    return o;
  };
  finish(searchBoxes(m, p, prices, { precision: tol / 20, mostBoxes: 60000 }));
  console.log(last.length, last.slice(-2));
  Enclosure.prototype.narrowed = n;
  const t = prices.slice();
  p.members.forEach((x, i) => t[x.index] = r.response[i]);
  m.allocateWithSlopes(t);
  console.log(
    m.sites.map((x) =>
      [
        x.name,
        x.nest,
        p.members.includes(x),
        x.landlord?.name,
        x.volume,
        x.stiffness,
        x.tariff.kinks.map((k) => k.volume + ":" + k.jump.toFixed(1)),
      ].join(" ")
    ),
  );
}
