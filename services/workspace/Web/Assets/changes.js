// A change to a table is a list of deltas, one for each row: its cells before and after, or null where it is absent.
// The same list is drawn at once, kept until it is saved, sent as edits, and turned round to undo it.

/**
 * @typedef {Record<string, string>} Cells
 * @typedef {{ id: string, cells: Cells }} Row
 * @typedef {{ id: string, from: Cells | null, to: Cells | null, before?: string }} Delta
 */

/** @param {Delta} delta */
const changedColumns = ({ from, to }) =>
  Object.keys({ ...from, ...to }).filter((column) => (from?.[column] ?? "") !== (to?.[column] ?? ""));

/** Gathers what one action of the user does to some rows. */
export class Change {
  /** @param {Row[]} rows */
  constructor(rows) {
    this.rows = new Map(rows.map((row, index) => [row.id, { cells: row.cells, next: rows[index + 1]?.id }]));
    /** @type {Map<string, Delta>} */
    this.touched = new Map();
  }

  cells(id) {
    return this.touched.has(id) ? this.touched.get(id).to : this.rows.get(id)?.cells;
  }

  set(id, column, text) {
    this.put(id, { ...this.cells(id), [column]: text });
  }

  put(id, cells) {
    const row = this.rows.get(id);
    this.touched.set(id, { id, from: row?.cells ?? null, before: row?.next, ...this.touched.get(id), to: cells });
  }

  /** Adds a row after another, or at the end. */
  add(cells, after = undefined) {
    const id = [...crypto.getRandomValues(new Uint8Array(6))]
      .map((byte) => byte.toString(16).padStart(2, "0"))
      .join("");
    this.touched.set(id, { id, from: null, to: cells, before: this.rows.get(after)?.next });
    return id;
  }

  /** A row with nothing in it is no row. */
  deltas() {
    return [...this.touched.values()]
      .map((delta) => (Object.values(delta.to ?? {}).some(Boolean) ? delta : { ...delta, to: null }))
      .filter((delta) => changedColumns(delta).length > 0 || (delta.from && !delta.to));
  }
}

/** @param {Delta[]} deltas */
export const reversed = (deltas) => deltas.map((delta) => ({ ...delta, from: delta.to, to: delta.from })).reverse();

/**
 * The rows once these deltas are saved. Cells that a delta leaves alone keep what others put there.
 * @param {Row[]} rows
 * @param {Delta[]} deltas
 * @returns {Row[]}
 */
export function withDeltas(rows, deltas) {
  const order = rows.map((row) => row.id);
  const cellsOf = new Map(rows.map((row) => [row.id, row.cells]));
  for (const delta of deltas) {
    if (!delta.to && cellsOf.delete(delta.id)) {
      order.splice(order.indexOf(delta.id), 1);
    } else if (delta.to && !cellsOf.has(delta.id)) {
      order.splice(cellsOf.has(delta.before) ? order.indexOf(delta.before) : order.length, 0, delta.id);
      cellsOf.set(delta.id, delta.to);
    } else if (delta.to) {
      const changed = changedColumns(delta).map((column) => [column, delta.to[column] ?? ""]);
      cellsOf.set(delta.id, { ...cellsOf.get(delta.id), ...Object.fromEntries(changed) });
    }
  }
  return order.map((id) => ({ id, cells: cellsOf.get(id) }));
}

/**
 * The steps of the API's EditInventory. Each says what the user saw, so that none overwrites another's work unasked.
 * @param {Delta[]} deltas
 */
export const editsOf = (table, deltas) =>
  deltas.flatMap((delta) => {
    const { id: row, from, to, before } = delta;
    return [
      ...(from ? [] : [{ table, row, insert: true, before }]),
      ...changedColumns(delta).map((column) => ({
        table,
        row,
        column,
        text: to?.[column] ?? "",
        expected: from?.[column] ?? "",
      })),
      ...(to ? [] : [{ table, row, removeIfEmpty: true }]),
    ];
  });

/**
 * The deltas once the user has chosen whose cells stand.
 * @param {Delta[]} deltas
 * @returns {Delta[]}
 */
export function settled(deltas, conflicts, keepsMine) {
  return deltas.flatMap((delta) => {
    const own = conflicts.filter((conflict) => conflict.row === delta.id);
    const theirs = Object.fromEntries(own.map((conflict) => [conflict.column, conflict.theirs]));
    if (own.length === 0) {
      return [delta];
    }
    if (keepsMine) {
      return [{ ...delta, from: own[0].gone ? null : { ...delta.from, ...theirs } }];
    }
    return own[0].gone || !delta.to
      ? []
      : [{ ...delta, from: { ...delta.from, ...theirs }, to: { ...delta.to, ...theirs } }];
  });
}
