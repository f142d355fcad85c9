// How other measures than TEU, and shorter periods than a year, are written in folded text.

const FOOT = " ?-?(?:ft|foot|feet|pies|pes|pieds|piedi|voet|fuss|['’′\"]|英?尺|呎|フィート|피트)";
/** A long box, by its length or by its type, such as a high cube. */
export const FORTY =
  `(?:(?<![\\d.,])4[05]|\\b(?:forty|cuarenta|quarenta|quarante|vierzig)|四十)${FOOT}|` +
  "(?<![\\d.,])4[05] ?-?(?:hc|hq|gp|dv|dc|dry|high.cube|g1)\\b";
const BOX = "(?:feu|ffe|ffeu)s?|box(?:es)?|moves?|lifts?|movimientos|movimentos|mouvements|" +
  "bewegungen|boites?|cajas?";
const TONNE = "(?:metric )?ton(?:ne)?s?|tonnen|toneladas?";
const PER = "\\b(?:per|por|pro|par|je) +";
const SPAN = "month|quarter|week|half|semester|mes|trimestre|semestre|semana|mois|semaine|" +
  "monat|quartal|halbjahr|woche";
const YEAR = "(?:[fc]y ?)?(?:20)?\\d\\d";
const MONTH = "(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|" +
  "sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)";
const HALF = "h[12]|[12]h[yj]?|h[yj][12]?";
/** Between the parts of a date. A slash is folded to " per ". */
const JOIN = "(?:\\W*| per )";

/** A box of 20 ft is one TEU. */
export const TWENTY = new RegExp(`(\\w+ (?:de )?)?20${FOOT}( \\w+)?`, "g");
/** A count, or a price's basis, that is not TEU. */
export const OTHER_MEASURE = new RegExp(
  `${FORTY}|\\b(?:${BOX}|${TONNE})\\b|自然箱|大[柜箱]|吨|噸|トン|톤`,
);
/** The same, said of the figures in so many words. */
export const STATED_MEASURE = new RegExp(
  `${PER}(?:\\w+ )?(?:${FORTY}|40\\b(?![.,]?\\d)|(?:2|two) teu)|${PER}(?:${BOX}|${TONNE}|container|contenedor|conteiner|conteneur)\\b(?! per)|` +
    `\\b(?:in|en|em) (?:${BOX})\\b|每 ?(?:40|feu|ffe)|(?:feu|ffe) ?(?:당|当た?り|あたり)`,
);
/** Halves, quarters and counts of months, as reports shorten them: H1 2024, 1H24, 2024-Q3, 9M24. */
const PERIOD_CODE = [
  `(?:${YEAR}${JOIN})?(?:q[1-4]|[1-4]q)(?:${JOIN}${YEAR})?`,
  `${YEAR}${JOIN}(?:${HALF}|s[12]|t[1-4]|[mw]\\d\\d?)`,
  `(?:${HALF}|[12]s|[1-4]t|(?:[1-9]|1[01])m)${JOIN}${YEAR}`,
  `(?:s[12]|t[1-4])${JOIN}20\\d\\d|20\\d\\d${JOIN}(?:[12]s|[1-4]t|(?:[1-9]|1[01])m)`,
].join("|");
const PERIOD_WORDS = [
  "monthly|quarterly|weekly|mensua?e?l(?:es|les?|s)?|mensa(?:l|is)|monatlich\\w*",
  "(?:tri|se)mestr[ai]e?l\\w*|ytd|year.to.date|half.year(?:ly)?|semi.?annual",
  "(?:(?:first|second|third|fourth|last|[1-4](?:st|nd|rd|th)) )(?:half|quarter|semester)",
  "(?:(?:[1-4]\\S{0,2}|(?:prim|premi|segund|second|deuxi|erst|zweit)\\w*) ?)?(?:halbjahr|quartal|(?:tri|se)mestre)",
  "(?:first )?(?:[1-9]|1[01]|three|six|nine)[ -](?:months?|meses|mois|monate)(?: (?:to|ended|ending)\\b.*)?",
].join("|");
/** A run of months that is not January to December, nor a financial year such as April to March. */
const MONTH_RANGE = "\\bjan\\w*\\W+(?:to )?(?:feb|mar|apr|may|jun|jul|aug|sep|oct|nov)[a-z]*|" +
  "\\b(?:apr\\w*\\W+(?:to )?(?:jun|sep|dec)|jul\\w*\\W+(?:to )?(?:sep|dec)|oct\\w*\\W+(?:to )?(?:dec|mar))[a-z]*";
/** A period shorter than a year, wherever it stands. */
export const SHORT_PERIOD = new RegExp(
  `${PER}(?:${SPAN}|月|월)(?![a-z])|^(?:${SPAN}|月份?|월)$|月度|月間|当月|월간|월별|季度|四半期|분기|[上下]半[年期]|[上下]期|[상하]반기|` +
    `1 ?[-~至] ?(?:[2-9]|1[01]) ?[月월]|${MONTH_RANGE}|\\b(?:${PERIOD_WORDS}|${PERIOD_CODE})\\b`,
);
/** One month. It may only be the date of a report, so it needs a heading or a volume beside it. */
const ONE_MONTH = `${MONTH}(?:${JOIN}${YEAR})?|20\\d\\d(?:${JOIN}${MONTH}|[年년] ?\\d\\d? ?[月월])`;
export const PERIOD_IN_TITLE = new RegExp(`(?<![a-z\\d])(?:${ONE_MONTH}|${HALF})(?![a-z\\d])`);
/** Under a heading such as "Period", these can mean nothing else. Elsewhere T1 names a terminal. */
export const PERIOD_CELL = new RegExp(
  `^(?:${ONE_MONTH}|${HALF}|s[12]|t[1-4]|[12]s|[1-4]t|(?:[1-9]|1[01])m|(?:m|w|week )\\d\\d?(?:${JOIN}${YEAR})?|` +
    `20\\d\\d${JOIN}(?:0?[1-9]|1[0-2])|\\d\\d?${JOIN}20\\d\\d|the date \\d{4}-\\d\\d-01)$`,
);
export const PERIOD_HEADING = /^((reporting|time) )?(period[eo]?|zeitraum|期[间間]|기간)$/;
