// Saving a picture as PNG, which slides and word processors take more readily than SVG.

import { Refusal } from "../engine/failures.ts";
import { say } from "../words/say.ts";
import { download } from "../work/transfer.ts";

/** In pixels. Browsers refuse a much larger canvas. */
const SIDE_LIMIT = 4096;
/** A drawing is saved at this many times its natural size, to stay sharp when it is projected. */
const DRAWING_SCALE = 2;

export async function downloadPng(
  name: string,
  picture: CanvasImageSource,
  width: number,
  height: number,
): Promise<void> {
  const canvas = new OffscreenCanvas(width, height);
  const pen = canvas.getContext("2d");
  if (!pen) throw new Refusal(say("This browser cannot make the picture."));
  pen.imageSmoothingEnabled = false;
  pen.fillStyle = "white";
  pen.fillRect(0, 0, width, height);
  pen.drawImage(picture, 0, 0, width, height);
  download(name, new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer()));
}

export async function downloadSvgAsPng(name: string, svg: string): Promise<void> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const scale = Math.min(DRAWING_SCALE, SIDE_LIMIT / Math.max(image.width, image.height));
  await downloadPng(name, image, Math.ceil(image.width * scale), Math.ceil(image.height * scale));
}
