// The canvas, and text in the browser's own fonts.

export const canvas = document.getElementById("screen");
const context = canvas.getContext("2d", { alpha: false });
const slate = document.createElement("canvas").getContext("2d", { willReadFrequently: true });
const font = (size, bold) => `${bold ? 700 : 500} ${size}px system-ui, sans-serif`;
let image;

// Calls `use` with the memory of a Python buffer, which is not copied.
export function withBytes(buffer, use) {
  const view = buffer.getBuffer("u8");
  try {
    return use(view.data);
  } finally {
    view.release();
  }
}

// pygame's pixels are blue, green, red and a spare byte. A canvas wants red first.
function paint(bytes, width, height) {
  if (image?.width !== width || image.height !== height) {
    image = new ImageData(width, height);
    Object.assign(canvas, { width, height });
  }
  const from = new Int32Array(bytes.buffer, bytes.byteOffset, width * height);
  const to = new Int32Array(image.data.buffer);
  for (let index = 0; index < from.length; index++) {
    const pixel = from[index];
    to[index] = 0xff000000 | (pixel << 16) | (pixel & 0xff00) | ((pixel >> 16) & 0xff);
  }
  context.putImageData(image, 0, 0);
}

export const screen = {
  present: (pixels, width, height) => withBytes(pixels, (bytes) => paint(bytes, width, height)),

  set_cursor(name) {
    canvas.style.cursor = name;
  },

  text_width(text, size, bold) {
    slate.font = font(size, bold);
    return slate.measureText(text).width;
  },

  text_pixels(text, size, bold, color, width, height, baseline) {
    Object.assign(slate.canvas, { width, height });
    Object.assign(slate, { font: font(size, bold), fillStyle: color });
    slate.fillText(text, 0, baseline);
    return slate.getImageData(0, 0, width, height).data;
  },
};
