export interface Axis {
  label: string;
  log?: boolean;
  /** The range covers these as well as the data. */
  include?: number[];
}

export interface Series {
  name: string;
  points: [x: number, y: number][];
}

export interface Chart {
  title: string;
  x: Axis;
  y: Axis;
  series: Series[];
  /** Mark each point. */
  dots?: boolean;
}

const [WIDTH, HEIGHT] = [720, 420];
const [LEFT, RIGHT, TOP, BOTTOM] = [72, 684, 76, 362];
/** Okabe and Ito's colours, which colour-blind readers can tell apart. The dashes say the same without colour. */
const STROKES = [
  'stroke="#0072b2"',
  'stroke="#d55e00" stroke-dasharray="8 4"',
  'stroke="#009e73" stroke-dasharray="2 4"',
  'stroke="#cc79a7" stroke-dasharray="10 4 2 4"',
];

/** Round values that span the data: powers of ten, or steps of 1, 2 or 5 times one. */
function ticksOf({ log, include = [] }: Axis, data: number[]): number[] {
  const [low, high] = [Math.min(...data, ...include), Math.max(...data, ...include)];
  const range = (from: number, to: number): number[] =>
    Array.from({ length: Math.max(1, to - from) + 1 }, (_, at) => from + at);
  if (log) return range(Math.floor(Math.log10(low)), Math.ceil(Math.log10(high))).map((power) => 10 ** power);
  const unit = 10 ** Math.floor(Math.log10(Math.max(1, (high - low) / 8)));
  const step = unit * ([1, 2, 5].find((times) => (high - low) / (unit * times) <= 8) ?? 10);
  return range(Math.floor(low / step), Math.ceil(high / step)).map((count) => count * step);
}

function scaleOf({ log }: Axis, ticks: number[], from: number, to: number): (value: number) => string {
  const measure = log ? Math.log10 : Number;
  const [low, high] = [measure(ticks[0]), measure(ticks[ticks.length - 1])];
  return (value) => (from + ((measure(value) - low) / (high - low)) * (to - from)).toFixed(1);
}

function escaped(content: string): string {
  return content.replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

function text(content: string | number, attributes: string): string {
  return `<text ${attributes}>${escaped(content.toLocaleString("en-US", { maximumSignificantDigits: 3 }))}</text>`;
}

/** A line chart as SVG. It has a background of its own, since an image cannot know whether its page is light or dark. */
export function drawChart({ title, x, y, series, dots }: Chart): string {
  const points = series.flatMap((line) => line.points);
  const [xs, ys] = [points.map(([a]) => a), points.map(([, b]) => b)];
  const [xTicks, yTicks] = [ticksOf(x, xs), ticksOf(y, ys)];
  const [across, up] = [scaleOf(x, xTicks, LEFT, RIGHT), scaleOf(y, yTicks, BOTTOM, TOP)];
  const lines = series.flatMap(({ name, points: own }, index) => {
    const stroke = `fill="none" stroke-width="2.5" ${STROKES[index % STROKES.length]}`;
    const key = LEFT + (index * (RIGHT - LEFT)) / Math.max(3, series.length);
    const marks = own.map(
      ([a, b]) => `<circle cx="${across(a)}" cy="${up(b)}" r="2.5" style="stroke-dasharray:none" ${stroke}/>`,
    );
    return [
      `<polyline points="${own.map(([a, b]) => `${across(a)},${up(b)}`).join(" ")}" ${stroke}/>`,
      ...(dots ? marks : []),
      `<path d="M${key} 54h30" ${stroke}/>`,
      text(name, `x="${key + 38}" y="59"`),
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" width="${WIDTH}" role="img" font-family="sans-serif" font-size="14" fill="#1f2328">`,
    `<title>${escaped(title)}</title>`,
    `<rect width="${WIDTH}" height="${HEIGHT}" rx="8" fill="#ffffff"/>`,
    text(title, `x="${LEFT}" y="30" font-size="16" font-weight="bold"`),
    ...xTicks.map((tick) => `<path d="M${across(tick)} ${TOP}V${BOTTOM}" stroke="#d8dee4"/>`),
    ...yTicks.map((tick) => `<path d="M${LEFT} ${up(tick)}H${RIGHT}" stroke="#d8dee4"/>`),
    ...xTicks.map((tick) => text(tick, `x="${across(tick)}" y="${BOTTOM + 20}" text-anchor="middle"`)),
    ...yTicks.map((tick) => text(tick, `x="${LEFT - 8}" y="${up(tick)}" dy="5" text-anchor="end"`)),
    text(x.label, `x="${(LEFT + RIGHT) / 2}" y="${HEIGHT - 14}" text-anchor="middle"`),
    text(y.label, `transform="translate(20 ${(TOP + BOTTOM) / 2}) rotate(-90)" text-anchor="middle"`),
    ...lines,
    "</svg>\n",
  ].join("\n");
}
