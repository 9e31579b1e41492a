import type { ModelGraph } from '#shared/model-graph.ts';
import type { Layout } from '#shared/projections/graph-layout.ts';
import { graphSvg } from '#shared/projections/graph-svg.ts';
import { saveContent } from '../connection/studio.ts';
import type { MenuItem } from '../ui/Menu.tsx';

const LONGEST_SIDE = 8_000;

async function pngBase64(svg: string): Promise<string> {
  const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
  await image.decode();
  const scale = Math.min(2, LONGEST_SIDE / Math.max(image.width, image.height));
  const canvas = Object.assign(document.createElement('canvas'), {
    width: image.width * scale,
    height: image.height * scale,
  });
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL('image/png').replace(/^.*?,/, '');
}

export const pictureExports = (name: string, graph: ModelGraph, layout: Layout): MenuItem[] => [
  { label: 'Save as SVG…', onSelect: () => saveContent(`${name}.svg`, graphSvg(graph, layout)) },
  {
    label: 'Save as PNG…',
    onSelect: async () => saveContent(`${name}.png`, await pngBase64(graphSvg(graph, layout)), 'base64'),
  },
];
