// Numbers that name or place things, so that adding them up means nothing.
import { headerWords, saysAmount } from "./headers.js";

/** What the numbers of a column look like. */
interface NumberShape {
  count: number;
  distinct: number;
  least: number;
  most: number;
  /** All are whole and not negative. */
  whole: boolean;
  sameLength: boolean;
  /** The cells as text, and their values. */
  texts: string[];
  values: number[];
}

/** Where a column stands in its table. */
export interface Surroundings {
  /** It is the first of several. */
  isFirst: boolean;
  /** Some column is text with mostly different values. */
  hasNames: boolean;
  /** The next column is. */
  beforeNames: boolean;
  /** Some later column holds numbers. */
  beforeAmounts: boolean;
  /** Some earlier column holds ids. */
  afterId: boolean;
  /** Some earlier column holds amounts. */
  afterAmounts: boolean;
  /** Whether each of the table's other columns of numbers passes a test. */
  everyOther(test: (other: NumberShape) => boolean): boolean;
}

export type NumberSample = NumberShape & Surroundings;

export function sampleNumbers(cells: readonly string[], numberOf: (text: string) => number): NumberShape {
  const read = cells.map(numberOf);
  const texts = cells.filter((_, at) => !Number.isNaN(read[at]));
  const values = read.filter((value) => !Number.isNaN(value));
  return {
    texts,
    values,
    count: values.length,
    distinct: new Set(values).size,
    least: Math.min(...values),
    most: Math.max(...values),
    // Data frames write whole numbers as 7.0 in a column with gaps.
    whole: texts.every((text) => /^[+']?\d[\d ]*(\.0)?$/.test(text)),
    sameLength: texts.every(({ length }) => length === texts[0].length),
  };
}

interface NominalKind {
  /** In the plural, as in `Left out: Mobile (telephone numbers)`. */
  what: string;
  /** A pattern for the header's words. Without one, the values alone decide. */
  header?: RegExp;
  fits(sample: NumberSample): boolean;
  /** A `sure` column is left out, a `likely` one is left out with a warning, and a `possible` one is kept with a warning. */
  is: "sure" | "likely" | "possible";
  /** Whether it may name the items. */
  names?: boolean;
}

const NUMBER = "( ?(#|no|nr|num|number|nummer))";
const ending = (nouns: string): RegExp => new RegExp(`(^| )(${nouns})${NUMBER}?$`);
const alone = (nouns: string): RegExp => new RegExp(`^(${nouns})${NUMBER}?$`);
/** `Reg. No.` and `Startnummer` name things, but `gpu number` counts them. */
const NUMBERED = /^(?!.*\b([cg]pu|core|total)\b).*(\b(no|nr|number)|nummer|#)$/;
const PLACES =
  "class|group|team|house|table|block|period|zone|floor|ward|rack|list|batch|round|stage|week|term|division|div|bus|seat|cabin|lane";

const whole = ({ whole }: NumberSample): boolean => whole;
const within = (least: number, most: number) => (sample: NumberSample) =>
  sample.whole && sample.least >= least && sample.most <= most;
const all = (form: RegExp) => (sample: NumberSample) => sample.texts.every((text) => form.test(text));
const different = ({ whole, count, distinct }: NumberSample): boolean => whole && distinct === count;
const isEpoch = (sample: NumberSample): boolean => within(9e8, 2.2e9)(sample) || within(9e11, 2.2e12)(sample);
const mayBeTimes = (sample: NumberSample): boolean =>
  sample.count > 2 && isEpoch(sample) && sample.most < 1.1 * sample.least;
/** A spreadsheet's numbers for the days of 2010 to 2035. */
const isDayNumber = within(40_179, 49_674);
const isYear = within(1850, 2100);

/** Amounts are often round, and ids end in any digit. */
const isUnrounded = ({ values }: NumberSample): boolean =>
  values.filter((value) => value % 10 === 0).length * 2 <= values.length;

/** Whether no other column has numbers of this size. If one has, both are likelier to be amounts. */
const standsAlone = ({ least, most, everyOther }: NumberSample): boolean =>
  everyOther((other) => other.most * 3 < least || other.least > most * 3);

/** Long whole numbers that could have been issued one by one. */
const mayBeIssued = (sample: NumberSample, least: number): boolean =>
  sample.count > 3 && within(least, Infinity)(sample) && isUnrounded(sample) && standsAlone(sample);

/** A table's key comes first and never repeats. It stands before the names, or is long and sorted or of one length. */
function isKey(sample: NumberSample): boolean {
  const { isFirst, beforeNames, beforeAmounts, sameLength, count, values } = sample;
  if (!isFirst || !different(sample)) return false;
  if (!beforeAmounts) return sameLength && mayBeIssued(sample, 10_000);
  const isSorted = values.every((value, at) => at === 0 || value > values[at - 1]);
  return (beforeNames && count > 4) || ((sameLength || isSorted) && mayBeIssued(sample, 1000));
}

/**
 * Classes are numbered from 1 and about equally large, and stand with the names, before the amounts.
 * Ratings bunch in the middle. Two values may as well be a sex or a treatment, which is worth balancing.
 */
function isPartition(sample: NumberSample): boolean {
  const { hasNames, afterAmounts, beforeAmounts, count, distinct, most, values, everyOther } = sample;
  if (!hasNames || afterAmounts || !beforeAmounts || count < 6 || distinct < 2 || !within(1, distinct)(sample))
    return false;
  const sizes = new Array<number>(distinct).fill(0);
  for (const value of values) sizes[value - 1]++;
  const isEven = Math.min(...sizes) > 1 && Math.max(...sizes) <= 1.5 * Math.min(...sizes);
  return isEven && everyOther((other) => other.most > most + 1 || !other.whole);
}

/** The first entry that fits a column decides. */
// biome-ignore format: a table
const NOMINAL_KINDS: NominalKind[] = [
  { what: "an earlier division", is: "sure", header: /^fairdim item$/, fits: whole },
  { what: "shirt numbers", is: "sure", header: ending("jersey|shirt|bib|trikot|rücken|dorsal|maillot|uniform|(squad|kit|player)(?=.)"), fits: within(0, 99_999), names: true },
  { what: "telephone numbers", is: "sure", header: /\b((tele|cell)?phone|ph|mobile?|tel|telefon\w*|tel[eé]fono|handy|cell|fax|whats ?app|contact)( ?(#|no|nr|num|number|nummer|\d|home|work|\(.*\)))*$/, fits: within(1e5, Infinity) },
  { what: "telephone numbers", is: "sure", header: alone("extension|ext"), fits: within(100, Infinity) },
  { what: "versions", is: "sure", header: ending("version|tag"), fits: () => true },
  { what: "postcodes", is: "sure", header: /\b(post(al)? ?code|postal|zip ?code|zip ?[59]|pin ?code|plz|postleitzahl|cep|code postal|c[oó]digo postal)\b/, fits: whole },
  { what: "ids", is: "sure", header: ending("roll|rownames|matric\\w*|matrikel|urn|upn|ssn|port|id ?\\d|pid|uid|jobid|userid|studentid|playerid"), fits: whole, names: true },
  { what: "ids", is: "sure", header: NUMBERED, fits: (sample) => sample.sameLength && within(100, Infinity)(sample), names: true },
  { what: "room or section numbers", is: "sure", header: alone("(home|class|dorm) ?room|room|raum|zimmer|section|locker|semester|year group"), fits: whole },
  { what: "years", is: "sure", header: /\b(season|saison|class of|cohort|intake|vintage|grad\w*|yob|yr|jahr\w*|année|año|built|founded|since|batch|birth\w*)\b/, fits: (sample) => isYear(sample) || all(/^(19|20)\d\d(\d\d|(19|20)\d\d)$/)(sample) },
  { what: "dates", is: "sure", header: /\b(day|month|week)\b/, fits: isDayNumber },
  { what: "coordinates", is: "sure", header: ending("lat|lng|lon|latitude|longitude"), fits: ({ least, most, whole }) => !whole && least >= -180 && most <= 180 },
  { what: "timestamps", is: "sure", header: /\b(time|ts|at|epoch|unix|start(ed)?|end(ed)?|submitted|seen|login|last)\b/, fits: isEpoch },
  { what: "timestamps", is: "likely", header: /\b(creation|deletion|start|end|scheduled|submit|submission|arrival) time$/, fits: whole },
  { what: "numbers of groups or places", is: "likely", header: alone(`${PLACES}|year|form|grade level|season|cohort|month`), fits: (sample) => within(0, 30)(sample) && (sample.distinct < sample.count || sample.most <= sample.count) },
  { what: "ids", is: "likely", header: NUMBERED, fits: (sample) => different(sample) || within(100, Infinity)(sample), names: true },
  { what: "ranks or row numbers", is: "sure", fits: (sample) => all(/^\d+[.º°]$/)(sample) && sample.least === 1 && sample.most <= sample.count },
  { what: "codes", is: "sure", fits: ({ whole, texts }) => whole && texts.some((text) => /^(0\d{4,}|\+\d{9,})$/.test(text)) },
  { what: "dates", is: "likely", fits: (sample) => sample.count > 2 && all(/^(19|20)\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])$/)(sample) },
  { what: "ids", is: "likely", fits: (sample) => different(sample) && sample.count > 4 && within(100, 1e9)(sample) && sample.most - sample.least < sample.count, names: true },
  { what: "timestamps or ids", is: "likely", fits: (sample) => mayBeTimes(sample) && (sample.least > 1e11 || standsAlone(sample)) },
  { what: "ids", is: "likely", fits: isKey, names: true },
  { what: "ids", is: "likely", fits: (sample) => different(sample) && sample.most < 1.01 * sample.least && mayBeIssued(sample, 1e5), names: true },
  { what: "numbers of groups or places", is: "likely", fits: (sample) => sample.distinct > 2 && sample.afterId && isPartition(sample) },
  { what: "numbers of groups or places", is: "possible", fits: (sample) => (sample.distinct > 2 || sample.afterId) && isPartition(sample) },
  { what: "ids", is: "possible", header: /\b(no|nr|number)$/, fits: whole },
  { what: "school years", is: "possible", header: /^grade$/, fits: (sample) => within(1, 13)(sample) && sample.distinct * 2 <= sample.count },
  { what: "years", is: "possible", fits: (sample) => sample.count > 2 && within(1950, 2035)(sample) },
  { what: "dates, which a spreadsheet stores as numbers near 45,000", is: "possible", fits: (sample) => sample.count > 2 && isDayNumber(sample) },
  { what: "timestamps", is: "possible", fits: mayBeTimes },
  { what: "telephone numbers or ids", is: "possible", fits: (sample) => sample.sameLength && (sample.isFirst ? mayBeIssued(sample, 1e4) : different(sample) && mayBeIssued(sample, 1e5)) },
];

export function nominalKindOf(header: string, sample: NumberSample): NominalKind | undefined {
  if (saysAmount(header)) return undefined;
  const text = headerWords(header);
  return NOMINAL_KINDS.find((nominal) => (nominal.header?.test(text) ?? true) && nominal.fits(sample));
}

/** Whether a header is that of codes such as 7B, which only look like amounts with a unit. */
export function saysNominal(header: string): boolean {
  return (
    !saysAmount(header) &&
    NOMINAL_KINDS.some((nominal) => nominal.what !== "timestamps" && nominal.header?.test(headerWords(header)))
  );
}
