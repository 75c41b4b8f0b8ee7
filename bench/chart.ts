/** A line chart with logarithmic axes, as SVG. */
import { escapeMarkup } from '../reports/text';

export interface Series {
  readonly name: string;
  readonly points: readonly (readonly [x: number, y: number])[];
  /** It gave out after its last point. */
  readonly isCutShort: boolean;
}

const COLOURS = [
  '#000000',
  '#d55e00',
  '#e69f00',
  '#009e73',
  '#0072b2',
  '#56b4e9',
  '#cc79a7',
  '#7b3294',
  '#8c6d31',
  '#666666',
];
const FRAME = { left: 64, right: 520, top: 40, bottom: 330, width: 720, height: 380 };

function axis(
  values: readonly number[],
  from: number,
  to: number,
): { at(value: number): number; ticks: number[] } {
  const logs = values.map(Math.log10);
  const low = Math.floor(Math.min(...logs));
  const high = Math.max(low + 1, Math.ceil(Math.max(...logs)));
  return {
    at: (value) => Math.round(10 * (from + ((to - from) * (Math.log10(value) - low)) / (high - low))) / 10,
    ticks: Array.from({ length: high - low + 1 }, (_, step) => Number(`1e${low + step}`)),
  };
}

const tickText = (value: number): string => {
  const power = Math.round(Math.log10(value));
  return Math.abs(power) <= 4 ? String(value) : `1e${power}`;
};

export function chart(title: string, xLabel: string, series: readonly Series[]): string {
  const { left, right, top, bottom, width, height } = FRAME;
  const points = series.flatMap((line) => line.points);
  const x = axis(
    points.map(([value]) => value),
    left,
    right,
  );
  const y = axis(
    points.map(([, value]) => value),
    bottom,
    top,
  );
  const text = (atX: number, atY: number, anchor: string, content: string, extra = ''): string =>
    `<text x="${atX}" y="${atY}" text-anchor="${anchor}"${extra}>${escapeMarkup(content)}</text>`;
  const everyOther = Math.ceil(x.ticks.length / 10);

  const lines = series.map(({ name, points: ofLine, isCutShort }, index) => {
    const stroke = `stroke="${COLOURS[index % COLOURS.length]}" stroke-width="2" fill="none"`;
    const places = ofLine.map(([across, up]) => `${x.at(across)},${y.at(up)}`);
    const cross =
      isCutShort && ofLine.length > 0
        ? `<path d="M${places.at(-1)}m-5,-5l10,10m0,-10l-10,10" ${stroke}/>`
        : '';
    const legendY = top + 10 + 20 * index;
    return `<polyline points="${places.join(' ')}" ${stroke}/>${cross}<path d="M${right + 16},${legendY}h20" ${stroke}/>${text(right + 42, legendY + 4, 'start', name)}`;
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" font-family="sans-serif" font-size="12">`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    text(left, 24, 'start', title, ' font-size="15" font-weight="bold"'),
    ...x.ticks
      .filter((_, index) => index % everyOther === 0)
      .map(
        (tick) =>
          `<path d="M${x.at(tick)},${top}V${bottom}" stroke="#ddd"/>${text(x.at(tick), bottom + 16, 'middle', tickText(tick))}`,
      ),
    ...y.ticks.map(
      (tick) =>
        `<path d="M${left},${y.at(tick)}H${right}" stroke="#ddd"/>${text(left - 6, y.at(tick) + 4, 'end', tickText(tick))}`,
    ),
    text((left + right) / 2, bottom + 38, 'middle', xLabel),
    text(-(top + bottom) / 2, 16, 'middle', 'milliseconds', ' transform="rotate(-90)"'),
    ...lines,
    text(right + 16, bottom, 'start', '× gave out at the next size'),
    '</svg>\n',
  ].join('\n');
}
