import { fonts, resvgWasm } from './print-assets';

/** About 230 dots an inch across a printed page. */
const ZOOM = 1.5;

let loading: Promise<void> | undefined;

export async function renderPng(svg: string): Promise<Uint8Array> {
  const { initWasm, Resvg } = await import('@resvg/resvg-wasm');
  await (loading ??= initWasm(resvgWasm()));
  const font = { fontBuffers: fonts(), defaultFontFamily: 'Inter' };
  return new Resvg(svg, { font, fitTo: { mode: 'zoom', value: ZOOM } }).render().asPng();
}
