import type { ModelGraph } from '../model-graph.ts';
import { escapeMarkup, sentenceCase, shorten } from '../wording.ts';
import { type Layout, NODE_SIZE } from './graph-layout.ts';

const MARGIN = 20;
const LABEL_CHARS = 26;
const COLOURS = {
  error: { stroke: '#c22b2b', fill: '#fdf0f0' },
  warning: { stroke: '#8f5b00', fill: '#fdf6e6' },
  none: { stroke: '#aab0bb', fill: '#ffffff' },
};

const text = (x: number, y: number, size: number, content: string, extra = '') =>
  `<text x="${x}" y="${y}" font-size="${size}" ${extra}>${escapeMarkup(content)}</text>`;

/** The graph as a picture that stands on its own, in light colours. */
export function graphSvg(graph: ModelGraph, layout: Layout): string {
  const { width, height } = NODE_SIZE;
  const frames = layout.frames.map(
    (frame) =>
      `<rect x="${frame.x}" y="${frame.y}" width="${frame.width}" height="${frame.height}" rx="10" fill="none" stroke="#c3c8d1"/>${text(frame.x + 8, frame.y + 14, 11, frame.label, 'fill="#5b6270"')}`,
  );
  const links = layout.links.flatMap(({ from, to, label = '' }) => {
    const a = layout.positions.get(from);
    const b = layout.positions.get(to);
    if (!a || !b) return [];
    const x1 = a.x + (layout.isVertical ? width / 2 : width);
    const y1 = a.y + (layout.isVertical ? height : height / 2);
    const x2 = b.x + (layout.isVertical ? width / 2 : 0);
    const y2 = b.y + (layout.isVertical ? 0 : height / 2);
    const x = (x1 + x2) / 2;
    const y = (y1 + y2) / 2;
    const bend = layout.isVertical ? `${x1} ${y} ${x2} ${y}` : `${x} ${y1} ${x} ${y2}`;
    const caption = text(
      x,
      y + 3,
      10,
      label,
      'text-anchor="middle" fill="#5b6270" stroke="#fff" stroke-width="4" paint-order="stroke"',
    );
    return [
      `<path d="M${x1} ${y1}C${bend} ${x2} ${y2}" fill="none" stroke="#aab0bb" marker-end="url(#arrow)"/>${caption}`,
    ];
  });
  const nodes = [...layout.positions].flatMap(([id, { x, y }]) => {
    const node = graph.nodes.get(id);
    if (!node) return [];
    const severity = graph.severityOf(id);
    const { stroke, fill } = COLOURS[severity ?? 'none'];
    const box = `<rect x="${x}" y="${y}" width="${width}" height="${height}" rx="7" fill="${fill}" stroke="${stroke}"${node.category === 'class' ? ' stroke-dasharray="4 3"' : ''}/>`;
    const kind = text(
      x + 9,
      y + 17,
      10,
      [sentenceCase(node.kind), severity].filter(Boolean).join(' · '),
      'fill="#5b6270"',
    );
    return [
      `<g><title>${escapeMarkup(node.label)}</title>${box}${kind}${text(x + 9, y + 34, 12, shorten(node.label, LABEL_CHARS), 'fill="#1b1e25"')}</g>`,
    ];
  });
  const fullWidth = Math.ceil(layout.width) + 2 * MARGIN;
  const fullHeight = Math.ceil(layout.height) + 2 * MARGIN;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${fullWidth}" height="${fullHeight}" viewBox="${-MARGIN} ${-MARGIN} ${fullWidth} ${fullHeight}" font-family="system-ui, sans-serif">`,
    '<marker id="arrow" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="7" markerHeight="7" orient="auto"><path d="M0 0L8 4L0 8z" fill="#5b6270"/></marker>',
    `<rect x="${-MARGIN}" y="${-MARGIN}" width="${fullWidth}" height="${fullHeight}" fill="#fff"/>`,
    ...frames,
    ...links,
    ...nodes,
    '</svg>',
  ].join('\n');
}
