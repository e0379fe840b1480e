// The ways in which a table's rows are laid out as lines of a grid. Each gives its columns and the keys of its lines,
// says what stands at a place, and writes to a place by adding to a change.

import { say } from "./common.js";

/**
 * @typedef {import("./changes.js").Row} Row
 * @typedef {import("./changes.js").Change} Change
 * @typedef {{ text: string, unit?: string, column?: any, row?: string, rows?: string[], year?: string }} Cell With no column, it only shows.
 * @typedef {object} Layout
 * @property {any[]} columns
 * @property {string[]} keys One for each line, which follows it as lines come and go.
 * @property {boolean} grows Whether a blank line at the end makes a new row.
 * @property {(line: number) => string} number
 * @property {(line: number) => string[]} rowsOf
 * @property {(line: number, place: number) => Cell} cell
 * @property {(change: Change, line: number, place: number, text: string) => void} write
 */

/**
 * One line for each row.
 * @param {Row[]} rows
 * @param {(row: Row) => boolean} isShown
 * @returns {Layout}
 */
export function byRow(rows, columns, isShown) {
  const lines = rows.map((row, index) => ({ ...row, number: index + 1 })).filter(isShown);
  const keys = lines.map((line) => line.id);
  return {
    columns,
    keys,
    grows: true,
    number: (line) => `${lines[line].number}`,
    rowsOf: (line) => keys.slice(line, line + 1),
    cell(line, place) {
      const { id, cells } = lines[line] ?? {};
      return {
        text: cells?.[columns[place].name] ?? "",
        column: columns[place],
        row: id,
        year: cells?.year,
        unit: cells?.[`${columns[place].name} unit`],
      };
    },
    write(change, line, place, text) {
      change.set((keys[line] ??= change.add({})), columns[place].name, text);
    },
  };
}

/**
 * One line for each series, and a column for each year, which holds one figure of that year's row.
 * @param {Row[]} rows
 * @param {(row: Row) => boolean} isShown
 * @returns {Layout}
 */
export function byYear(rows, shown, isShown, measure, statedYears) {
  const naming = shown.filter((column) => column.tellsApart && column.name !== "year");
  const nameOf = (cells) => Object.fromEntries(naming.map(({ name }) => [name, cells?.[name] ?? ""]));
  const unit = `${measure.name} unit`;
  const series = new Map();
  for (const row of rows.filter(isShown)) {
    // A twin gets a line of its own, where it can be mended.
    let key = JSON.stringify(nameOf(row.cells));
    while (series.get(key)?.has(row.cells.year ?? "")) {
      key += "'";
    }
    series.set(key, (series.get(key) ?? new Map()).set(row.cells.year ?? "", row.id));
  }

  const lines = [...series.values()];
  const cellsOf = new Map(rows.map((row) => [row.id, row.cells]));
  const known = [...new Set([...statedYears.map(String), ...rows.map((row) => row.cells.year ?? "")])].sort();
  const latest = Math.max(0, ...known.map(Number).filter(Number.isFinite)) || new Date().getFullYear() - 1;
  const years = [...new Set([...known, `${latest}`, `${latest + 1}`])];
  const isBare = (cells) =>
    Object.keys(cells).every((name) => !cells[name] || name === "year" || name === unit || name in nameOf());

  function writeFigure(change, byYears, year, text) {
    const [[firstYear, first] = []] = byYears;
    if (!byYears.has(year) && text === "") {
      return;
    }
    if (!byYears.has(year) && byYears.size === 1 && isBare(change.cells(first))) {
      // The row that only held the name of a new series becomes its first year.
      byYears.delete(firstYear);
      byYears.set(year, first);
      change.set(first, "year", year);
    } else if (!byYears.has(year)) {
      // A new year is in the unit of the series' last, which its cell then shows.
      const last = change.cells([...byYears.values()].at(-1));
      byYears.set(year, change.add({ ...nameOf(last), ...(last?.[unit] && { [unit]: last[unit] }), year }));
    }
    const id = byYears.get(year);
    change.set(id, measure.name, text);
    if (isBare(change.cells(id)) && byYears.size > 1) {
      byYears.delete(year);
      change.put(id, null);
    }
  }

  return {
    columns: [
      ...naming,
      ...years.map((year) => ({ name: year, label: year || "–", unit: measure.unit, numeric: true, isYear: true })),
    ],
    keys: lines.map((byYears) => [...byYears.values()][0]),
    grows: true,
    number: (line) => `${line + 1}`,
    rowsOf: (line) => [...(lines[line]?.values() ?? [])],
    cell(line, place) {
      if (place < naming.length) {
        const ids = this.rowsOf(line);
        return { text: cellsOf.get(ids[0])?.[naming[place].name] ?? "", column: naming[place], row: ids[0], rows: ids };
      }
      const year = years[place - naming.length];
      const row = lines[line]?.get(year);
      return {
        text: cellsOf.get(row)?.[measure.name] ?? "",
        column: measure,
        row,
        year,
        unit: cellsOf.get(row)?.[unit],
      };
    },
    write(change, line, place, text) {
      const byYears = (lines[line] ??= new Map());
      if (place >= naming.length) {
        writeFigure(change, byYears, years[place - naming.length], text);
        return;
      }
      if (byYears.size === 0 && text !== "") {
        byYears.set(`${latest}`, change.add({ year: `${latest}` }));
      }
      byYears.forEach((id) => change.set(id, naming[place].name, text));
    },
  };
}

/**
 * The one row of the settings, with a line for each of its columns.
 * @param {Row[]} rows
 * @returns {Layout}
 */
export function bySetting(rows, settings) {
  const row = "settings";
  return {
    columns: [
      { name: "setting", label: say("setting-header"), width: 190 },
      { name: "value", label: say("value"), width: 220 },
      { name: "meaning", label: say("meaning-header"), width: 720 },
    ],
    keys: settings.map((setting) => setting.name),
    grows: false,
    number: (line) => `${line + 1}`,
    rowsOf: () => [],
    cell(line, place) {
      const column = settings[line];
      const label = column.unit ? `${column.label} (\u2068${column.unit}\u2069)` : column.label;
      return [{ text: label }, { text: rows[0]?.cells[column.name] ?? "", column, row }, { text: column.help }][place];
    },
    write(change, line, place, text) {
      if (place === 1) {
        change.set(row, settings[line].name, text);
      }
    },
  };
}
