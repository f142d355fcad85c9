// The words for units, in lower case and without accents.

function byWord<Value>(entries: [Value, string][]): Map<string, Value> {
  return new Map(
    entries.flatMap(([value, words]) => words.split(" ").map((word) => [word, value])),
  );
}

/** Powers of ten. "mil" is a thousand in Spanish and Portuguese, which a heading sorts out. */
export const SCALES: Map<string, number> = byWord([
  [3, "k thousand thousands thsd thous tsd tausend tausende miles millares milhar milhares mille"],
  [3, "millier milliers mila migliaia duizend тыс 천 千 仟"],
  [4, "만 万 萬"],
  [5, "lakh lakhs"],
  [6, "m mm mn mi mil mill mio mln million millions millionen millon millones milhao milhoes"],
  [6, "milioni miljoen млн 백만 百万 百萬"],
  [7, "crore crores 천만 千万"],
  [8, "억 亿 億"],
  [
    9,
    "bn billion billions mrd milliarde milliarden milliard milliards bilhao bilhoes 십억 十亿 十億",
  ],
]);

/** The label of a currency that is written in letters. */
export const CURRENCIES: Map<string, string> = byWord([
  ["$", "dollar dollars dolar dolares"],
  ["USD", "美元 美金 米ドル ドル 달러"],
  ["EUR", "euro euros 欧元 ユーロ 유로"],
  ["KRW", "won 원"],
  ["元", "元"],
  ["JPY", "yen 円 日元"],
  ["CNY", "rmb yuan 人民币 人民币元"],
  ["HKD", "港元 港币 港幣"],
  ["TWD", "新台幣 新臺幣"],
  ["BRL", "reais"],
  ["Rs", "rs rupee rupees"],
  ...("usd eur gbp krw jpy cny inr pkr lkr aed ars aud bdt brl cad chf clp cop czk dkk egp hkd idr " +
    "ils kes mad mxn myr ngn nok nzd omr pen php pln qar rub sar sek sgd thb twd vnd xof zar")
    .split(" ").map((code): [string, string] => [code.toUpperCase(), code]),
]);

/** The letters before a dollar sign, as in HK$. */
export const DOLLARS: Map<string, string> = byWord([
  ["usd", "us u"],
  ["hkd", "hk"],
  ["sgd", "s sg"],
  ["aud", "a au"],
  ["cad", "c ca"],
  ["nzd", "nz"],
  ["twd", "nt"],
  ["brl", "r"],
]);

/** What each sign may stand for. */
const SHARED_SIGNS: Record<string, string> = {
  "$": "USD ARS AUD BRL CAD CLP COP HKD MXN NZD SGD TWD",
  "€": "EUR",
  "£": "GBP",
  "₩": "KRW",
  "₹": "INR Rs",
  "¥": "JPY CNY 元",
  "元": "CNY TWD HKD",
  "Rs": "INR PKR LKR",
};

/** Whether two currencies can be the same one. */
export function sameCurrency(one: string, other: string): boolean {
  const covers = (sign: string, code: string): boolean =>
    Object.hasOwn(SHARED_SIGNS, sign) && SHARED_SIGNS[sign].split(" ").includes(code);
  return one === other || covers(one, other) || covers(other, one);
}

/** The other words of a unit, each as its English one. */
export const UNIT_WORDS: Map<string, string> = byWord([
  ["teu", "teu teus evp evps 标准箱 标箱 標準箱 標箱"],
  ["per", "per por pro par je 每"],
  ["annual", "annual annually yearly anual anuales anuais annuel annuelle annuels jahres"],
  ["annual", "jahrlich jahrliche jahrlicher 연간 年間 年间 全年 年度"],
  ["%", "% percent percentage pct prozent porcentaje"],
]);

/** What follows "per" in a yearly figure. */
export const YEAR = /^(year|yr|y|a|annum|ano|anno|an|annee|jahr|jaar|年|년|연)$/;
