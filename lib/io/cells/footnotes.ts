// The marks that point from a cell to a note.

const RAISED = /(?<!(?<![\d.,])10)[⁰¹²³⁴-⁹]+⁾?$/;
// (k) and (m) are scales.
const BRACKETED = /(?<=\S) ?[([（](\d\d?|[a-jln-z]|est\.?|prov\.?|[注주] ?\d?|[*※]+\d?)[)\]）]$/i;
const SIGNS = /(?<=\S)( ?[*†‡§※＊]+\d?| [a-z\d]\)|(?<=\d) ?[epr])$/;

/** Text without the marks at its end, as in `121¹`, `700,000 (e)` and `Price*`. */
export function withoutMarks(text: string): string {
  const bare = text.replace(RAISED, "").replace(BRACKETED, "").replace(SIGNS, "").trimEnd();
  return bare === text ? text : withoutMarks(bare);
}

/** How a note opens: with a mark, or with a word for "source" or "note". */
export const NOTE_OPENING =
  /^([*†‡※＊¹²³⁴-⁹]|# |[([]?[\da-z][)\]] |(notes?|notas?|sources?|remarks?|fuentes?|fontes?|quellen?|anmerkung(en)?|hinweis|주|자료|출처|注|備考|备注|出典|出所|資料|(资料|数据)?来源) ?\d?[:)：）])/i;
