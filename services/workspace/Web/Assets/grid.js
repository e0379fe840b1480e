// Draws the lines of a layout that are in view, and keeps the selection and the editor in them.

import { element, say, tell } from "./common.js";
import { Editor, shownText } from "./editor.js";

const lineHeight = 34;
const spareLines = 6;
const numberWidth = 44;

const range = (first, last) => Array.from({ length: Math.max(0, last - first + 1) }, (_, index) => first + index);
const isProse = (column) => column.group === "remark" || column.name === "text";
const widthOf = (column) =>
  column.width ??
  (column.name === "year" ? 72 : column.isYear ? 112 : column.numeric ? 140 : isProse(column) ? 280 : 170);
const clamp = (value, last) => Math.max(0, Math.min(value, last));

/**
 * @typedef {object} Owner
 * @property {boolean} canEdit
 * @property {(writes: [line: number, place: number, text: string][]) => void} write
 * @property {(action: string) => void} act
 * @property {(cell: any) => { mark?: any, served?: any }} notes What is wrong with a cell, and what serves if it is empty.
 * @property {(ids: string[]) => any} markOfRows
 * @property {() => void} moved The active cell, or the lines in view, changed.
 * @property {() => void} released The editor closed.
 */

export class Grid {
  /** @param {Owner} owner */
  constructor(root, owner) {
    this.root = root;
    this.owner = owner;
    this.head = element("div", { class: "head", role: "row", "aria-rowindex": 1 });
    this.body = element("div", { class: "body", role: "rowgroup" });
    this.editor = new Editor();
    /** @type {import("./layouts.js").Layout} */
    this.layout = null;
    this.drawn = new Map();
    this.widths = [];
    this.pinned = -1;
    this.typesOver = false;
    this.active = { line: 0, place: 0 };
    this.anchor = this.active;
    root.replaceChildren(this.head, this.body);
    root.ariaBusy = "false";
  }

  get lineCount() {
    return this.layout.keys.length + (this.layout.grows && this.owner.canEdit ? 1 : 0);
  }

  get activeCell() {
    return this.lineCount > 0 ? this.layout.cell(this.active.line, this.active.place) : { text: "" };
  }

  get selection() {
    const [one, other] = [this.active, this.anchor];
    return {
      lines: range(Math.min(one.line, other.line), Math.min(Math.max(one.line, other.line), this.lineCount - 1)),
      places: range(Math.min(one.place, other.place), Math.max(one.place, other.place)),
    };
  }

  get linesOnAPage() {
    return Math.floor(this.root.clientHeight / lineHeight) - 2;
  }

  get linesInView() {
    const first = Math.floor(this.root.scrollTop / lineHeight);
    const last = first + Math.ceil(this.root.clientHeight / lineHeight);
    return range(Math.max(0, first - spareLines), Math.min(this.lineCount - 1, last + spareLines));
  }

  /** Shows another layout. The selection follows its lines and columns. */
  show(layout) {
    const old = this.layout;
    const follow = ({ line, place }) => {
      const found = [
        layout.keys.indexOf(old?.keys[line]),
        layout.columns.findIndex(({ name }) => name === old?.columns[place]?.name),
      ];
      return {
        line: clamp(found[0] < 0 ? line : found[0], this.lineCount - 1),
        place: clamp(found[1] < 0 ? place : found[1], layout.columns.length - 1),
      };
    };
    this.layout = layout;
    [this.active, this.anchor] = [follow(this.active), follow(this.anchor)];
    const headings = (columns) => columns?.map((column) => column.name + column.unit).join();
    if (headings(old?.columns) !== headings(layout.columns)) {
      this.drawHead();
    }
    this.body.style.blockSize = `${this.lineCount * lineHeight}px`;
    this.root.ariaRowCount = `${this.lineCount + 1}`;
    this.draw();
  }

  drawHead() {
    const { columns } = this.layout;
    const scale = innerWidth < 700 ? 0.72 : 1;
    this.widths = [numberWidth, ...columns.map((column) => Math.max(64, Math.round(widthOf(column) * scale)))];
    this.root.style.setProperty("--columns", this.widths.map((width) => `${width}px`).join(" "));
    // The column that names a line stays in view.
    this.pinned = columns.findIndex((column) => column.width || (column.tellsApart && !column.numeric));
    this.head.replaceChildren(
      element("div", { role: "columnheader" }, element("span", { class: "unseen" }, say("row-number"))),
      ...columns.map(({ label, unit, help, numeric }, place) =>
        element(
          "div",
          {
            role: "columnheader",
            title: `${label} ${unit ?? ""}\n${help ?? ""}`,
            class: `${numeric ? "numeric" : ""} ${place === this.pinned ? "pinned" : ""}`,
          },
          element("bdi", {}, label),
          element("small", {}, element("bdi", {}, unit ?? "")),
        ),
      ),
    );
    this.drawn.clear();
    this.body.replaceChildren();
  }

  /** The active line is always drawn, since the editor and a screen reader's focus stand in it. */
  draw() {
    const wanted = new Set(
      [...this.linesInView, ...(this.lineCount > 0 ? [this.active.line] : [])].sort((one, other) => one - other),
    );
    for (const [line, row] of this.drawn) {
      if (!wanted.has(line)) {
        row.remove();
        this.drawn.delete(line);
      }
    }
    let previous = null;
    for (const line of wanted) {
      if (!this.drawn.has(line)) {
        const cells = this.layout.columns.map((_, place) =>
          element("div", { id: `cell-${line}-${place}`, role: "gridcell" }, element("bdi")),
        );
        const row = element(
          "div",
          { role: "row", "aria-rowindex": line + 2, style: `top: ${line * lineHeight}px` },
          element("div", { role: "rowheader" }),
          ...cells,
        );
        this.drawn.set(line, this.body.insertBefore(row, previous ? previous.nextSibling : this.body.firstChild));
      }
      this.fill(line, (previous = this.drawn.get(line)));
    }
    this.root.setAttribute(
      "aria-activedescendant",
      this.lineCount > 0 ? `cell-${this.active.line}-${this.active.place}` : "",
    );
    this.owner.moved();
  }

  fill(line, row) {
    const [header, ...boxes] = row.children;
    const between = (value, side) => (value - this.active[side]) * (value - this.anchor[side]) <= 0;
    const set = (target, property, value) => target[property] !== value && (target[property] = value);
    set(header, "textContent", line < this.layout.keys.length ? this.layout.number(line) : "+");
    const worst = this.owner.markOfRows(this.layout.rowsOf(line));
    set(header, "className", !worst ? "" : worst.error ? "error" : "warning");
    boxes.forEach((box, place) => {
      const cell = this.layout.cell(line, place);
      const { mark, served } = this.owner.notes(cell);
      const isActive = line === this.active.line && place === this.active.place;
      const classes = {
        numeric: cell.column?.numeric,
        fixed: !cell.column,
        pinned: place === this.pinned,
        served,
        active: isActive,
        error: mark?.error,
        warning: mark && !mark.error,
      };
      set(box.firstChild, "textContent", served?.value ?? shownText(cell));
      set(box.dataset, "unit", cell.unit ?? "");
      set(box.firstChild, "dir", cell.column?.numeric ? "ltr" : "");
      set(
        box,
        "className",
        Object.keys(classes)
          .filter((name) => classes[name])
          .join(" "),
      );
      set(box, "ariaSelected", `${between(line, "line") && between(place, "place")}`);
      set(box, "ariaInvalid", mark?.error ? "true" : null);
    });
  }

  select(line, place, extend = false) {
    const { root, widths } = this;
    this.active = { line: clamp(line, this.lineCount - 1), place: clamp(place, this.layout.columns.length - 1) };
    this.anchor = extend ? this.anchor : this.active;

    // Scrolled by hand, since the heading and the pinned columns cover part of the view.
    const top = this.active.line * lineHeight;
    root.scrollTop = Math.min(
      top,
      Math.max(root.scrollTop, top + lineHeight + this.head.offsetHeight - root.clientHeight),
    );
    const start = widths.slice(0, this.active.place + 1).reduce((sum, width) => sum + width);
    const pinned = numberWidth + (this.pinned >= 0 && this.active.place > this.pinned ? widths[this.pinned + 1] : 0);
    const offset = Math.min(
      start - pinned,
      Math.max(Math.abs(root.scrollLeft), start + widths[this.active.place + 1] - root.clientWidth),
    );
    root.scrollLeft = document.dir === "rtl" ? -offset : offset;
    this.draw();
  }

  edit(typesOver) {
    if (this.owner.canEdit && this.activeCell.column) {
      this.select(this.active.line, this.active.place);
      this.editor.open(this.activeCell, this.drawn.get(this.active.line).children[this.active.place + 1], typesOver);
      this.typesOver = typesOver;
    }
  }

  /** Closes the editor, if it is open. */
  commit(keeps = true) {
    if (this.editor.isOpen) {
      const hadFocus = document.activeElement === this.editor.input;
      const text = this.editor.close();
      if (hadFocus) {
        this.root.focus({ preventScroll: true });
      }
      this.owner.write(keeps ? [[this.active.line, this.active.place, text]] : []);
      this.owner.released();
    }
  }

  fillSelection(text) {
    const { lines, places } = this.selection;
    const existing = lines.length > 1 ? lines.filter((line) => line < this.layout.keys.length) : lines;
    this.owner.write(
      existing.flatMap((line) => places.map((place) => /** @type {[number, number, string]} */ ([line, place, text]))),
    );
  }

  /** One cell fills the selection. A block starts at its corner, and adds the lines that it needs. */
  paste(block) {
    const {
      lines: [line],
      places: [place],
    } = this.selection;
    const width = block.reduce((most, texts) => Math.max(most, texts.length), 0);
    if (block.length === 1 && width === 1) {
      this.fillSelection(block[0][0]);
    } else if (
      place + width > this.layout.columns.length ||
      (!this.layout.grows && line + block.length > this.lineCount)
    ) {
      tell(say("paste-too-wide", block.length, width), {}, true);
    } else {
      this.owner.write(block.flatMap((texts, down) => texts.map((text, along) => [line + down, place + along, text])));
      this.anchor = { line: clamp(line + block.length - 1, this.lineCount - 1), place: place + width - 1 };
      this.select(line, place, true);
    }
  }
}
