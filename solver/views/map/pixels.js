// From the arrays that page.py packs as base64 to pixels.

export function unpacked(text, Type) {
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = characters.charCodeAt(i);
  return new Type(bytes.buffer);
}

// A canvas of one colour, whose pixel i has the opacity `opacityAt(i)`, from 0 to 1.
export function tinted(width, height, colour, opacityAt) {
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const ctx = canvas.getContext("2d");
  const image = ctx.createImageData(width, height);
  for (let i = 0; i < width * height; i++) image.data[4 * i + 3] = 255 * opacityAt(i);
  ctx.putImageData(image, 0, 0);
  ctx.globalCompositeOperation = "source-in";
  ctx.fillStyle = colour;
  ctx.fillRect(0, 0, width, height);
  return canvas;
}
