// What the heading of a column that is not read says about it. Each is matched on folded text.

/** Prose about a row. */
export const NOTES =
  /\b(notes?|notas?|comments?|remarks?|sources?|description|references?|observa[cz]\w+|remarques?|(be|an)merkung\w*|fuente|fonte|quelle)\b|비고|메모|备注|備[考註]/;

/** A rent. */
export const RENT =
  /(?<!cur)rent|lease|fees?\b|royalt|concess?i[oa]|canon|alquiler|alug|arrend|loyer|redevance|miet|pacht|租|賃|貸付|임대/;

/** A price or a cost. */
export const MONEY =
  /cost|price|tarif|charge|discount|rebate|pre[cz]|preis|prix|kosten|custo|cout|[价價価费費料]|成本|요금|비용/;

/** Anything else that the model uses. */
export const MODELLED =
  /volume|throughput|guarantee|shortfall|thresh|attract|umschlag|trafi|吞吐|取扱|물동량/;

/** Facts about a terminal that the model has no use for. */
export const BACKGROUND: RegExp = new RegExp(
  "^(#|no\\.?|nr\\.?|s per n|번호|순번|序号|番号)$|\\b(id|code|index|number|rank(ing)?|rang|date|opened|built|" +
    "updated|berths?|cranes?|quay|depth|draft|draught|length|area|staff|employees|latitude|" +
    "longitude|profits?|phone|unnamed|gruas|guindastes|grues|portiques|krane|calado|profundidade?|" +
    "profondeur|longitud|comprimento|longueur|superficie|surface)\\b|" +
    "tiefe|tiefgang|lange\\b|flache\\b|brucken\\b|水深|面[积積]|长度|延長|岸[线桥]|排名|順位|クレーン|수심|면적|길이|크레인|순위",
);

/** The heading of a column of years. */
export const YEAR_HEADING =
  /^((fiscal|financial|calendar|reporting) )?(year|fy|period|periodo|ano|annee|anno|(geschafts|berichts)?jahr|jaar|exerci[cs]\w+|ejercicio|年[份度]?|[연년]도)$/;

/** A figure worked out from others: a growth, a part of the whole or a load. */
export const DERIVED: RegExp = new RegExp(
  "\\b(growth|change|chg|yoy|y.o.y|y per y|cagr|vs|var|variation|variance|variacion|variacao|variazione|" +
    "crecimiento|crescimento|croissance|evolution|evolucion|market share|share of (total|port|" +
    "throughput|volume|traffic)|of total|cuota de mercado|part de marche|utili[sz]a[tc]\\w+|occupancy|" +
    "ocupac\\w+)\\b|(ver)?anderung|wachstum|vorjahr|marktanteil|auslastung|\\+ per -|" +
    "同比|环比|增[长速幅減减]|増[減加]|前年|伸び|占比|比重|份额|構成比|シェア|利用率|稼働率|증감|증가율|전년|점유율|비중|가동률|이용률",
);

/** A share, which may be of the market or of the revenue. */
export const SHARE = /\b(share|cuota|participacion|participacao|quota|part|anteil)\b/;

/** A price of labour or energy, which in a panel moves costs but not demand. */
export const SHIFTER =
  /\b(shifter|wages?|salary|salaries|salarios?|salaires?|lohn|(labou?r|energy|power) (cost index|price|rate|index|tariff)|(electricity|fuel|diesel)( (price|rate|index|tariff)|$| ?[([]| \d{4}))|工资|賃金|임금/;
