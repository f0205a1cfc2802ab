// A PDF with one JPEG picture on each page. It is written here, as an export must work offline.

const PAGE_WIDTH = 960; // in points: a wide slide of 13⅓ inches

// `pictures` are {bytes, width, height}.
export function pdfOfPictures(pictures) {
  const stream = (entries, bytes) => [
    `<< ${entries} /Length ${bytes.length} >>\nstream\n`,
    bytes,
    "\nendstream",
  ];
  const pageNumber = (index) => 3 + 3 * index;
  const kids = pictures.map((_, index) => `${pageNumber(index)} 0 R`).join(" ");
  const objects = [
    ["<< /Type /Catalog /Pages 2 0 R >>"],
    [`<< /Type /Pages /Kids [${kids}] /Count ${pictures.length} >>`],
    ...pictures.flatMap(({ bytes, width, height }, index) => {
      const pageHeight = Math.round((PAGE_WIDTH * height) / width);
      const [content, image] = [1, 2].map((after) => `${pageNumber(index) + after} 0 R`);
      const format = "/ColorSpace /DeviceRGB /BitsPerComponent 8 /Filter /DCTDecode";
      return [
        [
          `<< /Type /Page /Parent 2 0 R /MediaBox [0 0 ${PAGE_WIDTH} ${pageHeight}]`,
          ` /Contents ${content} /Resources << /XObject << /Picture ${image} >> >> >>`,
        ],
        stream("", `${PAGE_WIDTH} 0 0 ${pageHeight} 0 0 cm /Picture Do`),
        stream(`/Type /XObject /Subtype /Image /Width ${width} /Height ${height} ${format}`, bytes),
      ];
    }),
  ];

  // All text here is ASCII, so its length is its size in bytes.
  const parts = ["%PDF-1.4\n"];
  const sizeSoFar = () => parts.reduce((sum, part) => sum + part.length, 0);
  const offsets = objects.map((object, index) => {
    const offset = sizeSoFar();
    parts.push(`${index + 1} 0 obj\n`, ...object, "\nendobj\n");
    return `${String(offset).padStart(10, "0")} 00000 n \n`;
  });
  const [count, table] = [objects.length + 1, sizeSoFar()];
  parts.push(`xref\n0 ${count}\n0000000000 65535 f \n`, ...offsets);
  parts.push(`trailer\n<< /Size ${count} /Root 1 0 R >>\nstartxref\n${table}\n%%EOF\n`);
  return new Blob(parts, { type: "application/pdf" });
}
