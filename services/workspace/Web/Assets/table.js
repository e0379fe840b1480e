// The view of one table: its rows as the server has them, under the changes that are on their way.

import { Change, reversed, withDeltas } from "./changes.js";
import { $, $$, address, element, request, say } from "./common.js";
import { control } from "./controls.js";
import { shownText } from "./editor.js";
import { Grid } from "./grid.js";
import { byRow, bySetting, byYear } from "./layouts.js";
import { follow, isIdle, save, showStanding, unsaved } from "./outbox.js";

const restMilliseconds = 350;

/** What can be undone and redone, by inventory and table, for as long as the page is open. */
const histories = new Map();

const option = (name) => new URLSearchParams(location.search).get(name) ?? "";
const setOptions = (fields) => history.replaceState(history.state, "", address(location.href, fields));

export class Table {
  /** @param {AbortSignal} signal Ends with the view. */
  constructor(root, { columns, quantity, years, state }, signal) {
    const page = $("#page").dataset;
    this.root = root;
    this.signal = signal;
    this.name = root.dataset.table;
    this.inventory = page.inventory;
    this.canEdit = "canEdit" in page;
    this.columns = columns;
    this.quantity = quantity;
    this.years = years;
    this.saved = [];
    this.rows = [];
    this.marks = new Map();
    this.served = {};
    this.servedYears = new Set();
    this.used = new Set([...option("columns").split(","), option("column")]);
    /** The rows that the search left out. Rows that are edited or added meanwhile stay in view. */
    this.hidden = new Set();
    const key = `${this.inventory}/${this.name}`;
    this.history = histories.get(key) ?? histories.set(key, { undo: [], redo: [] }).get(key);
    this.grid = new Grid($(".grid", root), this);
    control(this.grid, signal);

    this.take(state);
    this.listen();
    this.find(option("find"));
    this.goTo(option("row"), option("column"));
    if ("live" in page) {
      showStanding(state);
      follow({
        inventory: this.inventory,
        table: this.name,
        revision: state.revision,
        checked: state.checked,
        onState: (next) => this.take(next),
      });
    }
  }

  take({ runs, marks, totals, revision }) {
    this.saved = runs.flatMap((run) => (run.id ? [run] : this.saved.slice(run.start, run.start + run.count)));
    this.totals = totals ?? {};
    this.marks = new Map();
    for (const mark of [...(marks ?? [])].reverse()) {
      this.marks.set(`${mark.row}/${mark.column}`, mark).set(`${mark.row}`, mark);
      this.used.add(mark.error ? mark.column : "");
    }
    if (revision !== this.revision) {
      this.revision = revision;
      this.servedYears = new Set();
    }
    this.refresh();
  }

  /** While a cell is being typed nothing moves, and its edit is made against what the user saw. */
  refresh() {
    if (this.grid.editor.isOpen) {
      return;
    }
    this.rows = withDeltas(this.saved, this.canEdit ? unsaved(this.inventory, this.name) : []);
    this.rows.forEach((row) => Object.keys(row.cells).forEach((name) => this.used.add(name)));
    const shown = this.columns.filter((column) => column.usual || this.used.has(column.name));
    const figures = shown.filter((column) => column.numeric && !column.tellsApart);
    const measure = $("#across") && figures.find((column) => column.name === option("across"));
    const isShown = (row) => !this.hidden.has(row.id);
    this.grid.show(
      this.name === "settings"
        ? bySetting(this.rows, shown)
        : measure
          ? byYear(this.rows, shown, isShown, measure, this.years)
          : byRow(this.rows, shown, isShown),
    );
    this.showTools(shown, figures, measure);
  }

  released() {
    this.refresh();
  }

  showTools(shown, figures, measure) {
    const choice = ({ name, label, unit }) =>
      element(
        "option",
        { value: name },
        unit && unit !== label.toLowerCase() ? `${label} (\u2068${unit}\u2069)` : label,
      );
    $$("[data-do=undo], [data-do=redo]").forEach(
      (button) => (button.disabled = this.history[button.dataset.do].length === 0),
    );
    $("#row-count").textContent = this.name === "settings" ? "" : say("row-count", this.rows.length);
    if (this.offered !== shown.length) {
      this.offered = shown.length;
      const others = this.columns.filter((column) => !shown.includes(column));
      const groups = [
        ["own-columns", "own", "remark"],
        ["unit-columns", "unit"],
        ["selector-columns", "selector"],
        ["factor-columns", "factor"],
      ].map(([label, ...kinds]) =>
        element(
          "optgroup",
          { label: say(label) },
          ...others.filter((column) => kinds.includes(column.group)).map(choice),
        ),
      );
      $("#add-column").replaceChildren(
        element("option", { value: "" }, say("add-a-column")),
        ...groups.filter((group) => group.children.length > 0),
      );
      $("#measure")?.replaceChildren(...figures.map(choice));
    }
    if ($("#across")) {
      $("#across").checked = Boolean(measure);
      Object.assign($("#measure"), { hidden: !measure, value: measure?.name ?? this.quantity });
    }
  }

  /** @param {import("./layouts.js").Cell} cell */
  notes({ row, rows = [row], column, text }) {
    const mark =
      this.marks.size > 0 ? rows.map((id) => this.marks.get(`${id}/${column?.name}`)).find(Boolean) : undefined;
    return { mark, served: text === "" ? this.served[row]?.[column?.name] : undefined };
  }

  markOfRows(ids) {
    return ids.map((id) => this.marks.get(id)).find(Boolean);
  }

  /** Says what the active cell is, and what is wrong with it or its row. */
  moved() {
    const cell = this.grid.activeCell;
    const { mark: own, served } = this.notes(cell);
    const mark = own ?? (served ? undefined : this.markOfRows(this.grid.layout.rowsOf(this.grid.active.line)));
    const text =
      mark?.text ?? (served ? say("empty-cell-takes", served.value, served.source) : (cell.column?.help ?? cell.text));
    const about = $("#about-cell");
    const label = cell.column?.label ?? "";
    if (about.textContent !== label + text) {
      about.className = mark ? (mark.error ? "error" : "warning") : "";
      about.replaceChildren(element("b", {}, label), text);
    }
    $("#year-total").textContent = this.totals[cell.year] ?? "";
    clearTimeout(this.resting);
    this.resting = setTimeout(() => this.signal.aborted || this.rest(), restMilliseconds);
  }

  /** Once the user pauses: the address names the cell, and the defaults of the years in view are fetched. */
  async rest() {
    const { activeCell, layout, linesInView } = this.grid;
    if (this.root.contains(document.activeElement)) {
      setOptions({ row: activeCell.row, column: activeCell.column?.name });
    }
    const cells = linesInView.flatMap((line) => layout.columns.map((_, place) => layout.cell(line, place)));
    const empty = cells.filter(
      ({ row, text, column }) =>
        row && text === "" && (column.group === "factor" || (this.name === "factors" && column.name === "value")),
    );
    const [asked, revision] = [this.servedYears, this.revision];
    const years = [...new Set(empty.map((cell) => cell.year ?? ""))].filter((year) => !asked.has(year));
    if (years.length === 0 || !isIdle()) {
      return;
    }
    years.forEach((year) => asked.add(year));
    try {
      const url = address(this.root.dataset.defaults, {
        revision,
        years: years.filter((year) => /^(19|20|21)\d\d$/.test(year)).join(","),
      });
      const served = await (await request(url, { signal: this.signal })).json();
      if (revision === this.revision) {
        const isFresh = (row) => years.includes(row.cells.year ?? "");
        this.rows.forEach(
          (row) =>
            (this.served[row.id] = isFresh(row)
              ? served[row.id]
              : asked.has(row.cells.year ?? "")
                ? this.served[row.id]
                : undefined),
        );
        this.grid.draw();
      }
    } catch {
      // They are only a help, and are asked for again at the next pause.
      years.forEach((year) => asked.delete(year));
    }
  }

  write(writes) {
    const change = new Change(this.rows);
    if (this.canEdit) {
      writes.forEach(([line, place, text]) => this.grid.layout.write(change, line, place, text));
    }
    this.make(change.deltas());
  }

  make(deltas) {
    if (deltas.length > 0) {
      this.history.undo.push(deltas);
      this.history.redo.length = 0;
      save(this.inventory, this.name, deltas);
    }
    this.refresh();
  }

  act(action) {
    const { grid } = this;
    grid.commit();
    const ids = grid.selection.lines.flatMap((line) => grid.layout.rowsOf(line));
    const change = new Change(this.rows);
    if (action === "add") {
      grid.select(Infinity, 0);
    } else if (action === "remove") {
      ids.forEach((id) => change.put(id, null));
      this.make(change.deltas());
      grid.select(grid.selection.lines[0], grid.active.place);
    } else if (action === "duplicate") {
      const [copy] = ids.map((id) => change.add(change.cells(id), ids.at(-1)));
      this.make(change.deltas());
      this.goTo(copy, grid.activeCell.column?.name);
    } else if (this.history[action].length > 0) {
      const deltas = reversed(this.history[action].pop());
      this.history[action === "undo" ? "redo" : "undo"].push(deltas);
      save(this.inventory, this.name, deltas);
      this.refresh();
      const { id, from, to } = deltas.at(-1);
      this.goTo(
        id,
        Object.keys({ ...from, ...to }).find((name) => from?.[name] !== to?.[name]),
      );
    }
    grid.root.focus({ preventScroll: true });
  }

  goTo(row, name) {
    const { layout } = this.grid;
    const line =
      this.name === "settings"
        ? layout.keys.indexOf(name)
        : layout.keys.findIndex((_, at) => layout.rowsOf(at).includes(row));
    if (line >= 0) {
      const cells = layout.columns.map((_, place) => layout.cell(line, place));
      this.grid.select(
        line,
        cells.findIndex((cell) => cell.column?.name === name && (cell.rows ?? [cell.row]).includes(row || "settings")),
      );
      this.grid.root.focus({ preventScroll: true });
    } else if (this.name === "settings") {
      this.grid.select(0, 1);
    }
  }

  /** Keeps the rows that hold every word, in a key's name or as typed. */
  find(text) {
    const plain = (words) => words.toLowerCase().replace(/[٠-٩۰-۹]/g, (digit) => `${digit.charCodeAt(0) % 16}`);
    const wanted = plain(text).split(/\s+/).filter(Boolean);
    const columns = this.columns.filter((column) => this.used.has(column.name));
    const textOf = ({ cells }) =>
      plain(
        columns
          .map((column) => `${cells[column.name] ?? ""} ${shownText({ text: cells[column.name] ?? "", column })}`)
          .join(" "),
      );
    const holdsAll = (whole) => wanted.every((word) => whole.includes(word));
    this.hidden = new Set(
      wanted.length === 0 ? [] : this.rows.filter((row) => !holdsAll(textOf(row))).map((row) => row.id),
    );
    if ($("#find")) {
      $("#find").value = text;
    }
    this.refresh();
  }

  listen() {
    const on = (selector, type, listener) =>
      $$(selector, this.root).forEach((target) => target.addEventListener(type, () => listener(target)));
    on("[data-do]", "click", (button) => this.act(button.dataset.do));
    on("#find", "input", ({ value }) => {
      setOptions({ find: value });
      this.find(value);
    });
    on("#across, #measure", "change", () => {
      const { row, column } = this.grid.activeCell;
      setOptions({ across: $("#across").checked ? $("#measure").value : "" });
      this.refresh();
      this.grid.select(
        this.grid.layout.keys.findIndex((_, line) => this.grid.layout.rowsOf(line).includes(row)),
        this.grid.layout.columns.findIndex(({ name }) => name === column?.name),
      );
    });
    on("#add-column", "change", ({ value }) => {
      this.used.add(value);
      const added = this.columns.find((column) => column.name === value);
      const across = option("across") && !added.tellsApart ? (added.numeric ? value : "") : option("across");
      setOptions({ columns: [option("columns"), value].filter(Boolean).join(","), across });
      this.refresh();
      const { layout, active } = this.grid;
      const isSetting = this.name === "settings";
      this.grid.select(
        isSetting ? layout.keys.indexOf(value) : active.line,
        isSetting ? 1 : layout.columns.findIndex(({ name }) => name === value),
      );
      this.grid.root.focus({ preventScroll: true });
    });
    this.signal.addEventListener("abort", () => this.grid.commit());
  }
}
