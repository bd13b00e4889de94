import { abbreviate, printable } from '../system/printable.js';
import { type PlotOptions, plot, spell } from './axes.js';
import { canvas, colour, NOTHING_TO_DRAW, px, textWidth, widthOf } from './canvas.js';
import { type Box, spaceWithin } from './free-space.js';
import { type Html, html } from './html.js';

export interface Point {
  readonly x: number;
  readonly y: number;
  readonly label: string;
  /** Which colour it takes, from 0. */
  readonly series?: number;
  readonly strong?: boolean;
}

const LINE = 14;

/** Where a label may stand: to the right of its point, to the left, above or below. */
function placesAround(x: number, y: number, width: number): Box[] {
  const corners = [
    [x + 6, y - LINE / 2],
    [x - 6 - width, y - LINE / 2],
    [x - width / 2, y - LINE - 4],
    [x - width / 2, y + 4],
  ] as const;
  return corners.map(([left, top]) => ({ left, top, width, height: LINE }));
}

/** Earlier points are labelled first. A label that would cover another is left to its point's tooltip. */
export function scatterChart(
  points: readonly Point[],
  options: PlotOptions & { readonly series?: readonly string[] },
): Html {
  const known = points.filter(({ x, y }) => Number.isFinite(x) && Number.isFinite(y));
  if (known.length === 0) return NOTHING_TO_DRAW;
  const { x, y, height, axes } = plot(
    { height: options.wide ? 520 : 340, ...options },
    known.map((point) => point.x),
    known.map((point) => point.y),
  );

  const claim = spaceWithin(widthOf(options), height);
  const labels = known.map((point) => {
    const text = abbreviate(printable(point.label), 24);
    const box = claim(placesAround(x(point.x), y(point.y), textWidth(text) * (point.strong ? 1.3 : 1)));
    if (!box) return undefined;
    return html`<text class="label halo${point.strong && ' strong'}" x="${px(box.left + box.width / 2)}" y="${px(box.top + 11)}" text-anchor="middle">${text}</text>`;
  });
  const dots = known.map(
    (point) =>
      html`<circle class="mark ${colour(point.series ?? 0)}" cx="${x(point.x)}" cy="${y(point.y)}" r="${point.strong ? 5.5 : 3.5}"><title>${point.label}: ${spell(options.x, point.x)}, ${spell(options.y, point.y)}</title></circle>`,
  );
  return canvas(options, height, [axes, dots.reverse(), labels], options.series);
}
