// Blocks of cells as spreadsheets put them on the clipboard: tabs, line ends, and quotes round a cell that holds either.

/** @returns {string[][]} */
export function parseBlock(text) {
  const cell = /(?:"((?:[^"]|"")*)"|([^\t\r\n]*))(\t|\r\n|\r|\n|$)/y;
  const block = [[]];
  for (;;) {
    const [, quoted, plain, end] = cell.exec(text);
    block.at(-1).push((quoted?.replaceAll('""', '"') ?? plain).trim());
    if (end === "" || (end !== "\t" && cell.lastIndex === text.length)) {
      return block;
    }
    if (end !== "\t") {
      block.push([]);
    }
  }
}

/** @param {string[][]} block */
export const formatBlock = (block) =>
  block
    .map((line) => line.map((text) => (/["\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text)).join("\t"))
    .join("\n");
