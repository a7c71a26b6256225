// A Julia set: each pixel is a point z, coloured by how fast z → z² + seed flies off to infinity.

export interface Seed {
  re: number;
  im: number;
}

export interface View {
  seed: Seed;
  /** The point at the middle of the picture's right edge, which gives both scale and rotation. */
  edge: Seed;
}

/** Red, green and blue for each shade, from dark to light. */
export type Palette = Uint8ClampedArray;

export interface Picture {
  width: number;
  height: number;
  pixels: Uint8ClampedArray<ArrayBuffer>;
}

const SHADES = 1024;
const MAX_STEPS = 400;
const ESCAPED = 256;

/** Seeds just outside the Mandelbrot set's main body give spirals: `a` goes round, `b` outwards. */
export function seed(a: number, b: number): Seed {
  const angle = 0.35 + a * 0.027;
  const radius = 0.508 + b * 0.0002;
  return {
    re: radius * Math.cos(angle) - radius ** 2 * Math.cos(2 * angle),
    im: radius * Math.sin(angle) - radius ** 2 * Math.sin(2 * angle),
  };
}

/** Frames the set by the centre of its main spiral, the fixed point (1 - √(1 - 4·seed)) / 2. */
export function view(seed: Seed): View {
  const size = Math.sqrt(Math.hypot(1 - 4 * seed.re, 4 * seed.im));
  const angle = Math.atan2(-4 * seed.im, 1 - 4 * seed.re) / 2;
  const centre = { re: (1 - size * Math.cos(angle)) / 2, im: (-size * Math.sin(angle)) / 2 };
  return { seed, edge: { re: centre.re * 2.35, im: centre.im * 2.35 } };
}

/** A ramp from dark to light that turns through the hues, starting where `c` and the seed say. */
export function palette(seed: Seed, c: number): Palette {
  const shades = new Uint8ClampedArray(SHADES * 3);
  const firstHue = 0.42 + c * 0.004 + seed.re / 40;
  for (let shade = 0; shade < SHADES; shade++) {
    const along = shade / (SHADES - 1);
    const hue = firstHue + along * 0.55;
    const light = 0.06 + 0.92 * along;
    const vividness = 0.05 + 0.27 * Math.sin(Math.PI * along);
    for (let channel = 0; channel < 3; channel++) {
      const tint = Math.cos(2 * Math.PI * (hue - channel / 3));
      shades[shade * 3 + channel] = 255 * (light + vividness * tint);
    }
  }
  return shades;
}

/** From 0, for a point that escapes at once, towards 1 for one that lingers. */
function depthAt(re: number, im: number, seed: Seed): number {
  let nearest = Infinity;
  for (let step = 0; step < MAX_STEPS; step++) {
    const squared = re * re + im * im;
    if (squared > ESCAPED) {
      // The fraction of a step, which removes the bands between whole ones.
      const steps = step + 1 - Math.log2(Math.log2(squared));
      return 1 - Math.exp(-Math.max(steps, 0) / 64);
    }
    if (squared < nearest) nearest = squared;
    const next = re * re - im * im + seed.re;
    im = 2 * re * im + seed.im;
    re = next;
  }
  // It never escapes. Its closest pass to the origin gives the inside some shape.
  return 1 - Math.min(Math.sqrt(nearest) * 4, 0.8);
}

export function paint({ seed, edge }: View, shades: Palette, width = 600): Picture {
  const height = Math.round((width * 2) / 3);
  const pixels = new Uint8ClampedArray(width * height * 4).fill(255);
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      const x = (2 * column + 1 - width) / width;
      const y = (2 * row + 1 - height) / width;
      const depth = depthAt(x * edge.re - y * edge.im, x * edge.im + y * edge.re, seed);
      const shade = Math.round(depth * (SHADES - 1)) * 3;
      const pixel = (row * width + column) * 4;
      pixels[pixel] = shades[shade]!;
      pixels[pixel + 1] = shades[shade + 1]!;
      pixels[pixel + 2] = shades[shade + 2]!;
    }
  }
  return { width, height, pixels };
}
