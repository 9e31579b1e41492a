// Tesseract is made for scans: large black letters on white. A screenshot has small ones, in any colour on any other.

export interface GreyPicture {
  width: number;
  height: number;
  pixels: Uint8Array;
}

/** Around a pixel, within this distance, there is more background than ink. */
const BACKGROUND_RADIUS = 14;
/** Makes grey text on grey as dark as black on white. */
const CONTRAST = 1.5;

/** Turns every pixel into its distance from the median around it, so that all text is dark on white. */
export function liftInk({ width, height, pixels }: GreyPicture): GreyPicture {
  const radius = BACKGROUND_RADIUS * Math.max(1, Math.round(Math.min(width, height) / 1_000));
  const lifted = new Uint8ClampedArray(pixels.length);
  const histogram = new Int32Array(256);
  for (let y = 0; y < height; y++) {
    const top = Math.max(0, y - radius) * width;
    const bottom = Math.min(height, y + radius + 1) * width;
    let median = 0;
    let darker = 0;
    let total = 0;
    histogram.fill(0);
    /** Adds a column to the window that slides along the row, or takes one out. Every other row is enough. */
    const count = (x: number, change: number) => {
      for (let at = top + x; at < bottom; at += 2 * width) {
        const value = pixels[at] ?? 0;
        histogram[value] = (histogram[value] ?? 0) + change;
        total += change;
        if (value < median) darker += change;
      }
    };
    for (let x = -radius; x < width; x++) {
      if (x + radius < width) count(x + radius, 1);
      if (x > radius) count(x - radius - 1, -1);
      if (x < 0) continue;
      while (2 * darker > total) darker -= histogram[--median] ?? 0;
      while (2 * (darker + (histogram[median] ?? 0)) <= total) darker += histogram[median++] ?? 0;
      lifted[y * width + x] = 255 - CONTRAST * Math.abs((pixels[y * width + x] ?? 0) - median);
    }
  }
  return { width, height, pixels: new Uint8Array(lifted.buffer) };
}

/** Each new pixel is a blend of the four nearest old ones. */
export function enlarge(picture: GreyPicture, factor: number): GreyPicture {
  const width = Math.round(picture.width * factor);
  const height = Math.round(picture.height * factor);
  const pixels = new Uint8Array(width * height);
  const locate = (position: number, size: number) =>
    Math.max(0, Math.min(size - 1.001, (position + 0.5) / factor - 0.5));
  const blend = (at: number, share: number) =>
    (picture.pixels[at] ?? 0) * (1 - share) + (picture.pixels[at + 1] ?? 0) * share;
  for (let y = 0; y < height; y++) {
    const row = locate(y, picture.height);
    const down = row - Math.floor(row);
    for (let x = 0; x < width; x++) {
      const column = locate(x, picture.width);
      const right = column - Math.floor(column);
      const at = Math.floor(row) * picture.width + Math.floor(column);
      pixels[y * width + x] = blend(at, right) * (1 - down) + blend(at + picture.width, right) * down + 0.5;
    }
  }
  return { width, height, pixels };
}

/** The simplest format that the engine reads. */
export const encodePgm = ({ width, height, pixels }: GreyPicture): Buffer =>
  Buffer.concat([Buffer.from(`P5\n${width} ${height}\n255\n`), pixels]);
