// What a header says about its column.

/** Headers are compared without regard to case, spacing or how accents are composed. */
export function fold(header: string): string {
  const folded = header.replace(/\s+/g, " ").trim().toLowerCase();
  return /[^ -~]/.test(folded) ? folded.normalize().replace(/[\u200b-\u200f]/g, "") : folded;
}

/** `orderID`, `order_id` and `Order-Id` all give `order id`. */
export function headerWords(header: string): string {
  return fold(header.replace(/([a-z])([A-Z])/g, "$1 $2").replace(/[_.:-]+/g, " "));
}

/** A header over names. */
export function saysName(header: string): boolean {
  return /^(item|(item |full )?name|label|title)$/.test(headerWords(header));
}

const NUMBERED = "item|order|part|serial|invoice|lot|room|student|employee|phone|account|ticket|row|line|ref|s|sr|sl";
const IDS = new RegExp(`^(#|№|no|nr|sn|key|ref|idx|index|row|serial|unnamed 0|(${NUMBERED}) ?(#|no|nr|num|number))$`);

/** A header over identifiers, which are no amounts even when they are digits. */
export function saysId(header: string): boolean {
  const text = headerWords(header);
  if (/(^| )(id|uuid|sku|isbn|ean|upc|zip|postcode|barcode|code|phone)$|^id /.test(text)) return !/ of /.test(text);
  return IDS.test(text);
}

const DATES =
  /(^| )(date|datum|year|timestamp|dob|born|created|updated|modified|deadline|due|hired|joined|expires|expiry)( |$)/;

/** A header over dates, which spreadsheets and databases often export as numbers. */
export function saysDate(header: string): boolean {
  return DATES.test(headerWords(header)) && !/\b(per|to date)\b|\//i.test(header);
}

const AMOUNTS = new RegExp(
  "\\b(sales|revenue|income|profit|turnover|cost|price|amount|value|worth|salary|pay|budget|fees?|rent|spend|total|sum|" +
    "count|units|qty|quantity|size|bytes|memory|weight|score|points|goals|rating|elo|hours|minutes|days|miles|km|" +
    "stock|orders|population|visits|views|calls|usage|data|capacity|area)\\b|\\b(per|this|each|a) year\\b|\\w (last|next|previous|prior) year\\b|\\byear end\\b",
);

/** A header that names an amount, whatever else it says: `Sales this year`, `Room size`. */
export function saysAmount(header: string): boolean {
  return AMOUNTS.test(headerWords(header));
}
