import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import iconv from "iconv-lite";
import { givesHarbour, harbourRows, observed, refused, terminalsOf } from "../fixtures.ts";

/** A header, what its counts are divided by, and the currency that it gives. */
const HEADERS: [string, number, string?][] = [
  ["码头名称,设计年通过能力（万标准箱）,装卸费(元/TEU),2023年集装箱吞吐量（万TEU）", 1e4, "元"],
  ["碼頭,總吞吐能力(千TEU),費率(港元),貨櫃吞吐量(千TEU)", 1e3, "HKD"],
  ["ターミナル名,年間取扱能力（千TEU）,荷役料金（円/TEU）,コンテナ取扱個数（千TEU）", 1e3, "JPY"],
  ["부두명,연간 하역능력(천TEU),TEU당 하역료(달러),컨테이너 처리실적(천 TEU)", 1e3, "USD"],
  [
    "Nombre de la terminal,Capacidad anual (miles de TEUs),Tarifa (US$ por TEU),Tráfico total (miles de TEU)",
    1e3,
    "USD",
  ],
  [
    "Terminal,Capacidade (mil TEU/ano),Preço médio (R$/TEU),Movimentação de contêineres (mil TEU)",
    1e3,
    "BRL",
  ],
  [
    "Terminal,Jahreskapazität in Mio. TEU,Preis (€ je TEU),Containerumschlag in Mio. TEU",
    1e6,
    "€",
  ],
  ["Terminal,Gesamtkapazität (1.000 TEU),Entgelt,Umschlag insgesamt (Tsd. TEU)", 1e3],
  ["Nom du terminal,Capacité (milliers d'EVP),Prix (€/EVP),Trafic (en milliers d’EVP)", 1e3, "€"],
  ["码头 Terminal,能力 / Capacity (10000 TEU),价格 Price,吞吐量(万TEU) Throughput (10⁴ TEU)", 1e4],
  ["Terminal¹,Capacity (1),Price* (GBP),Throughput² (TEU)", 1, "GBP"],
];

Deno.test("reads headings, scales and currencies in other languages", async () => {
  for (const [header, divisor, currency] of HEADERS) {
    assert.equal(
      (await givesHarbour(`${header}\n${harbourRows(divisor)}`)).currency,
      currency,
      header,
    );
  }
});

Deno.test("keeps the scale of a heading that is mapped", async () => {
  const text = `Kai,Leistung (Tsd. TEU),Price,完成箱数(万TEU)\nA,900,80,75`;
  const columns = { "Leistung (Tsd. TEU)": "capacity", "完成箱数(万TEU)": "volume" };
  const [{ capacity, volume }] = (await observed(text, { columns })).terminals;
  assert.deepEqual([capacity, volume], [900000, 750000]);
});

const NAMES: [string, string][] = [
  ["gbk", "洋山 外高桥"],
  ["gbk", "北仑 梅山 大榭"],
  ["gbk", "盐田"],
  ["gbk", "北 南 岛"],
  ["cp949", "신선대 감만 자성대"],
  ["cp949", "광양"],
  ["shift_jis", "大井 青海 品川"],
  ["shift_jis", "本牧"],
  ["shift_jis", "北"],
  ["cp949", "북항"],
  ["shift_jis", "ポートアイランド"],
  ["euc-jp", "六甲アイランド 夢洲"],
  ["big5", "高雄 基隆 臺中"],
  ["windows-1252", "Conceição Paranaguá Itapoá"],
  ["windows-1252", "L’Estaque d’Aÿ Môle"],
];

Deno.test("tells code pages apart by their characters", async () => {
  for (const [encoding, names] of NAMES) {
    const text = `name,capacity,cost\n${names.split(" ").map((name) => `${name},9,5`).join("\n")}`;
    const terminals = await terminalsOf(iconv.encode(text, encoding));
    assert.equal(terminals.map(({ name }) => name).join(" "), names);
  }
});

Deno.test("shows the readings when two code pages are close", async () => {
  const bytes = Buffer.concat([
    iconv.encode("name,capacity,cost\n俺们", "gbk"),
    Buffer.from(",9,5"),
  ]);
  await refused(terminalsOf(bytes), /line 2.*"俺们" in gbk/, /option encoding/);
});
