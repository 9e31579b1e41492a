// Tesseract is made for scans: large black letters on white. A screenshot has small ones, in any colour on any other.

export interface GreyPicture {
  width: number;
  height: number;
  pixels: Uint8Array;
}

/** Four bytes a pixel: red, green, blue and opacity. */
export interface ColourPicture {
  width: number;
  height: number;
  data: Uint8Array;
}

/** Around a pixel, within this distance, there is more background than ink. */
const BACKGROUND_RADIUS = 14;
/** The median needs only a sample of the rows. */
const ROW_STEP = 3;
/** Makes grey text on grey as dark as black on white. */
const CONTRAST = 1.5;
const COLOURS = [0, 1, 2];

/** For each pixel, the median of one colour around it, by a window that slides along each row. */
function findBackground({ width, height, data }: ColourPicture, colour: number): Uint8Array {
  const radius = BACKGROUND_RADIUS * Math.max(1, Math.round(Math.min(width, height) / 1_000));
  const reach = radius - (radius % ROW_STEP);
  const background = new Uint8Array(width * height);
  const histogram = new Int32Array(256);
  for (let y = 0; y < height; y++) {
    const top = Math.max(y % ROW_STEP, y - reach) * width;
    const bottom = Math.min(height, y + reach + 1) * width;
    let median = 0;
    let darker = 0;
    let total = 0;
    histogram.fill(0);
    const countColumn = (x: number, change: number) => {
      for (let at = top + x; at < bottom; at += ROW_STEP * width) {
        const value = data[4 * at + colour] ?? 0;
        histogram[value] = (histogram[value] ?? 0) + change;
        total += change;
        if (value < median) darker += change;
      }
    };
    for (let x = -radius; x < width; x++) {
      if (x + radius < width) countColumn(x + radius, 1);
      if (x > radius) countColumn(x - radius - 1, -1);
      if (x < 0) continue;
      while (2 * darker > total) darker -= histogram[--median] ?? 0;
      while (2 * (darker + (histogram[median] ?? 0)) <= total) darker += histogram[median++] ?? 0;
      background[y * width + x] = median;
    }
  }
  return background;
}

/** Makes all text dark on white: the more a pixel's colour differs from its background, the darker it becomes. */
export function liftInk(picture: ColourPicture): GreyPicture {
  const { width, height, data } = picture;
  const backgrounds = COLOURS.map((colour) => findBackground(picture, colour));
  const lifted = new Uint8ClampedArray(width * height);
  for (let at = 0; at < lifted.length; at++) {
    let squares = 0;
    for (const colour of COLOURS) squares += ((data[4 * at + colour] ?? 0) - (backgrounds[colour]?.[at] ?? 0)) ** 2;
    lifted[at] = 255 - CONTRAST * Math.sqrt(squares / COLOURS.length);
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
