// The columns of the table format, and what people call them.

/** Each column, with its other English names. The paper's symbol comes last. */
export const NAMES = {
  "name": "",
  "port": "seaport, harbour, harbor",
  "operator": "operated by, operating company, concessionaire",
  "shareholders": "minority shareholders, silent shareholders, minority stakes",
  "segment":
    "cargo segment, market segment, cargo, cargo type, type of cargo, kind of cargo, traffic type, " +
    "segmento, tipo de carga, 화물구분, 货类",
  "berths": "number of berths, no of berths, berths no, berth count",
  "capacity": "design capacity, nominal capacity, installed capacity, throughput capacity, cap",
  "unit cost": "cost, marginal cost, operating cost, operation cost, variable cost, " +
    "unit operating cost, unit operation cost, c",
  "fixed cost": "fixed operating cost, fixed opex, cost fixed",
  "EBITDA margin": "ebitda margin",
  "fixed share": "fixed cost share, share of cost fixed, fixed share of cost, share of fixed cost",
  "shifter": "cost shifter",
  "attractiveness": "alternative specific constant, asc, a",
  "user cost": "user cost constant, other user cost, shipper cost, co",
  "price": "charge, tariff, thc, unit price, p",
  "volume": "throughput, traffic, throughput volume, x",
  "fixed price": "regulated price, regulated tariff",
  "price cap": "tariff cap, price ceiling, tariff ceiling, maximum price, maximum tariff",
  "fixed rent": "rent fixed, fixed fee, fixed rental fee, fixed rental charge, r",
  "rent per TEU": "unit rent, variable rent, w",
  "extra rent": "segment rent, extra fee",
  "revenue share": "revenue sharing, share of revenue, rent revenue share, delta, δ",
  "threshold": "rent threshold, volume threshold",
  "rent above threshold": "rate above threshold, fee above threshold, rent above, rate above",
  "guaranteed volume": "guarantee, guarantee volume, volume guarantee, guaranteed throughput, " +
    "throughput guarantee, minimum guarantee, minimum guaranteed throughput, minimum guaranteed volume, " +
    "guaranteed minimum throughput, minimum throughput guarantee, minimum volume guarantee, minimum throughput, minimum volume, mgt",
  "shortfall rate":
    "shortfall, shortfall fee, shortfall charge, shortfall penalty, rate on shortfall, rate on a shortfall, guarantee rate",
  "shortfall follows steps": "follows steps",
  "paid to": "rent paid to, pays to, pays rent to",
  "coalition": "alliance",
  "coalition port": "alliance port",
  "rho": "coalition rho, ρ",
};

/** A column of the table format. */
export type Field = keyof typeof NAMES;

type Names = Partial<Record<Field, string>>;

/** Spanish and Portuguese, in which "mil" is a thousand. */
export const IBERIAN_NAMES: Names = {
  "port": "puerto, porto",
  "operator": "operador, operadora, concesionario, concessionaria, arrendatario",
  "berths":
    "atraques, numero de atraques, no de atraques, puestos de atraque, sitios de atraque, " +
    "amarraderos, bercos, numero de bercos, no de bercos, bercos de atracacao",
  "capacity": "capacidad, capacidade, capacidad instalada, capacidade instalada, " +
    "capacidad nominal, capacidade nominal, capacidade de movimentacao",
  "unit cost": "costo, coste, custo, costo unitario, coste unitario, custo unitario, " +
    "costo marginal, coste marginal, custo marginal, costo operativo, custo operacional",
  "fixed cost": "costo fijo, coste fijo, custo fixo, costos fijos, costes fijos, custos fixos",
  "price": "precio, preco, tarifa, precio unitario, preco unitario",
  "volume": "volumen, trafico, trafego, movimiento, movimento, movimentacao, volume movimentado",
  "fixed rent": "canon fijo, renta fija, alquiler fijo, aluguel fixo, arrendamento fixo",
  "rent per TEU": "canon variable, arrendamento variavel",
};

/** German, French, Italian, Dutch, Chinese, Japanese and Korean. */
export const OTHER_NAMES: Names = {
  "port": "hafen, seehafen, haven, 港, 港口, 港湾, 港灣, 所属港口, 항, 항만, 항구",
  "operator":
    "betreiber, operateur, exploitant, concessionnaire, operatore, 运营商, 运营方, 经营人, " +
    "运营公司, 经营单位, 運營商, 營運商, 運営会社, 運営者, 運営事業者, 事業者, 借受者, オペレーター, オペレータ, 운영사, " +
    "운영업체, 운영회사",
  "berths": "liegeplatze, anzahl liegeplatze, postes, postes a quai, postes d'amarrage, ormeggi, " +
    "ligplaatsen, 泊位, 泊位数, 泊位数量, 泊位数 个, 泊位 个, 泊位數, バース, バース数, 선석, 선석수, 선석 개, 선석수 개",
  "capacity": "kapazitat, kapazitaet, umschlagkapazitat, umschlagskapazitat, capacite, " +
    "capacite nominale, capacita, capaciteit, 能力, 吞吐能力, 通过能力, 通過能力, 处理能力, 产能, 容量, " +
    "取扱能力, 処理能力, 取扱可能量, 하역능력, 처리능력, 능력, 용량",
  "unit cost":
    "kosten, stuckkosten, grenzkosten, betriebskosten, cout, cout unitaire, cout marginal, " +
    "成本, 单位成本, 單位成本, 边际成本, 運営費用, 単位費用, 限界費用, 費用, コスト, 단위비용, 한계비용, 비용, 원가",
  "fixed cost": "fixkosten, cout fixe, couts fixes, costi fissi, 固定成本, 固定費, 고정비",
  "price":
    "preis, tarif, entgelt, umschlagpreis, umschlagspreis, umschlagentgelt, umschlagsentgelt, " +
    "prix, prix unitaire, prezzo, tariffa, prijs, tarief, 价格, 價格, 单价, 费率, 費率, 收费, 收费标准, 装卸费, " +
    "装卸费率, 装卸价格, 操作费, 料金, 価格, 単価, 荷役料, 荷役料金, 取扱料金, 하역료, 하역요금, 하역단가, 요금, 요율, 가격, 단가",
  "volume":
    "umschlag, umschlagmenge, umschlagsmenge, umschlagvolumen, umschlagsvolumen, durchsatz, " +
    "menge, trafic, volume traite, debit, traffico, overslag, 吞吐量, 箱量, 处理量, 裝卸量, 装卸量, 取扱量, " +
    "取扱個数, 取扱貨物量, 貨物取扱量, 取扱高, 물동량, 처리량, 처리물량, 처리실적",
  "fixed rent":
    "festmiete, festpacht, feste miete, feste pacht, loyer fixe, redevance fixe, 固定租金, " +
    "固定賃料, 고정임대료",
};

/** Words that alone head the column of names, and otherwise add nothing. */
export const NAME_WORDS = "name|terminals?|terminales|terminais|terminaux|nombre|nome?|naam|" +
  "码头|碼頭|港区|ターミナル|埠頭|ふ頭|터미널|부두|名称|名稱|이름|名|명";

/** Words that add nothing to a heading. */
export const FILLERS = "in|of|the|current|observed|actual|estimated?|est|average|avg|handling|" +
  "handled|containers?|label|text|fraction|i|[fc]y|(?:19|20)\\d\\d|" +
  "de|del|do|da|dos|du|des|der|d|la|le|en|em|im|contenedores|conteineres|contentores|conteneurs|" +
  "manipulacion|manutention|medi[ao]|promedio|moyen(?:ne)?|durchschnittlicher?|" +
  "集装箱|集裝箱|貨櫃|コンテナ|컨테이너|平均|평균|设计|設計|实际|完成|実績|실적";

/** "Total capacity" is the capacity, but a total cost is no unit cost. */
export const TOTAL_WORD =
  /^(total[e]?|gesamt|合[计計]|[总總総총])|(total[e]?|(ins)?gesamt|合[计計]|합계)$/;

/** Kinds of cargo that a heading may name, as in "Gateway price", though the market lists none. */
export const CARGO_WORDS =
  "gateway|trans-? ?s?hipment|t/s|o/d|o&d|import[-/ ]export|exim|imports?|" +
  "exports?|local|hinterland|domestic|coastal|transit|relay|feeder|laden|empty|empties|reefer|" +
  "transbordo|환적|수출입|中转";

/** A rent whose kind only its units tell. */
export const ANY_RENT =
  /^(rent|rental|lease|concession|royalty|fee|canon|renta|alquiler|aluguel|arrendamento|loyer|redevance|miete|pacht|租金|賃料|貸付料|임대료)(fee|charge|rent)?$/;
