// Draws the lines of a layout that are in view, and turns keys, pointer and clipboard into writes.

import { formatBlock, parseBlock } from "./clipboard.js";
import { element, say, tell } from "./common.js";
import { Editor, shownText } from "./editor.js";

const lineHeight = 34;
const spareLines = 6;
const numberWidth = 52;

const range = (first, last) => Array.from({ length: Math.max(0, last - first + 1) }, (_, index) => first + index);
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
  constructor(root, owner, signal) {
    this.root = root;
    this.owner = owner;
    this.head = element("div", { class: "head", role: "row", "aria-rowindex": 1 });
    this.body = element("div", { class: "body", role: "rowgroup" });
    this.editor = new Editor();
    /** @type {import("./layouts.js").Layout} */
    this.layout = null;
    this.drawn = new Map();
    this.widths = [];
    this.active = { line: 0, place: 0 };
    this.anchor = this.active;
    root.replaceChildren(this.head, this.body);
    root.ariaBusy = "false";
    this.listen(signal);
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

  get linesInView() {
    const first = Math.floor(this.root.scrollTop / lineHeight);
    const last = first + Math.ceil(this.root.clientHeight / lineHeight);
    return range(Math.max(0, first - spareLines), Math.min(this.lineCount - 1, last + spareLines));
  }

  /** Shows another layout. The selection follows its lines and columns. */
  show(layout) {
    const old = this.layout;
    const follow = ({ line, place }) => {
      const found = [layout.keys.indexOf(old?.keys[line]), layout.columns.findIndex(({ name }) => name === old?.columns[place]?.name)];
      return { line: clamp(found[0] < 0 ? line : found[0], this.lineCount - 1), place: clamp(found[1] < 0 ? place : found[1], layout.columns.length - 1) };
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
    const widthOf = (column) => column.width ?? (column.name === "year" ? 72 : column.isYear ? 104 : column.numeric ? 140 : column.group === "remark" || column.name === "text" ? 280 : 170);
    this.widths = [numberWidth, ...columns.map(widthOf)];
    this.root.style.setProperty("--columns", this.widths.map((width) => `${width}px`).join(" "));
    this.root.classList.toggle("pinned", columns.some((column) => column.isYear));
    this.head.replaceChildren(
      element("div", { role: "columnheader" }, element("span", { class: "unseen" }, say("row-number"))),
      ...columns.map(({ label, unit, help, numeric }) =>
        element("div", { role: "columnheader", title: `${label} ${unit ?? ""}\n${help ?? ""}`, class: numeric ? "numeric" : "" }, element("bdi", {}, label), element("small", { dir: "ltr" }, unit ?? "")),
      ),
    );
    this.drawn.clear();
    this.body.replaceChildren();
  }

  /** The active line is always drawn, since the editor and a screen reader's focus stand in it. */
  draw() {
    const wanted = new Set([...this.linesInView, ...(this.lineCount > 0 ? [this.active.line] : [])].sort((one, other) => one - other));
    for (const [line, row] of this.drawn) {
      if (!wanted.has(line)) {
        row.remove();
        this.drawn.delete(line);
      }
    }
    let previous = null;
    for (const line of wanted) {
      if (!this.drawn.has(line)) {
        const cells = this.layout.columns.map((_, place) => element("div", { id: `cell-${line}-${place}`, role: "gridcell" }, element("bdi")));
        const row = element("div", { role: "row", "aria-rowindex": line + 2, style: `top: ${line * lineHeight}px` }, element("div", { role: "rowheader" }), ...cells);
        this.drawn.set(line, this.body.insertBefore(row, previous ? previous.nextSibling : this.body.firstChild));
      }
      this.fill(line, (previous = this.drawn.get(line)));
    }
    this.root.setAttribute("aria-activedescendant", this.lineCount > 0 ? `cell-${this.active.line}-${this.active.place}` : "");
    this.owner.moved();
  }

  fill(line, row) {
    const [header, ...boxes] = row.children;
    const between = (value, side) => (value - this.active[side]) * (value - this.anchor[side]) <= 0;
    const set = (target, property, value) => target[property] !== value && (target[property] = value);
    set(header, "textContent", line < this.layout.keys.length ? this.layout.number(line) : "+");
    set(header, "className", this.owner.markOfRows(this.layout.rowsOf(line))?.error ? "error" : "");
    boxes.forEach((box, place) => {
      const cell = this.layout.cell(line, place);
      const { mark, served } = this.owner.notes(cell);
      const isActive = line === this.active.line && place === this.active.place;
      const classes = { numeric: cell.column?.numeric, fixed: !cell.column, served, active: isActive, error: mark?.error, warning: mark && !mark.error };
      set(box.firstChild, "textContent", served?.value ?? shownText(cell));
      set(box.dataset, "unit", cell.unit ?? "");
      set(box.firstChild, "dir", cell.column?.numeric ? "ltr" : "");
      set(box, "className", Object.keys(classes).filter((name) => classes[name]).join(" "));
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
    root.scrollTop = Math.min(top, Math.max(root.scrollTop, top + lineHeight + this.head.offsetHeight - root.clientHeight));
    const start = widths.slice(0, this.active.place + 1).reduce((sum, width) => sum + width);
    const pinned = numberWidth + (this.active.place > 0 && getComputedStyle(this.head.children[1]).position === "sticky" ? widths[1] : 0);
    const offset = Math.min(start - pinned, Math.max(Math.abs(root.scrollLeft), start + widths[this.active.place + 1] - root.clientWidth));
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
    this.owner.write(existing.flatMap((line) => places.map((place) => /** @type {[number, number, string]} */ ([line, place, text]))));
  }

  /** One cell fills the selection. A block starts at its corner, and adds the lines that it needs. */
  paste(block) {
    const { lines: [line], places: [place] } = this.selection;
    const width = block.reduce((most, texts) => Math.max(most, texts.length), 0);
    if (block.length === 1 && width === 1) {
      this.fillSelection(block[0][0]);
    } else if (place + width > this.layout.columns.length || (!this.layout.grows && line + block.length > this.lineCount)) {
      tell(say("paste-too-wide", block.length, width), {}, true);
    } else {
      this.owner.write(block.flatMap((texts, down) => texts.map((text, along) => [line + down, place + along, text])));
      this.anchor = { line: clamp(line + block.length - 1, this.lineCount - 1), place: place + width - 1 };
      this.select(line, place, true);
    }
  }

  /** Where a key moves to, if it moves. Sideways arrows go the way they point, in either direction of writing. */
  target({ key, ctrlKey, metaKey, shiftKey }) {
    const [{ line, place }, far, along] = [this.active, ctrlKey || metaKey ? Infinity : 1, document.dir === "rtl" ? -1 : 1];
    const page = Math.floor(this.root.clientHeight / lineHeight) - 2;
    const last = this.layout.columns.length - 1;
    const tab = shiftKey ? place > 0 && [line, place - 1] : place < last ? [line, place + 1] : this.editor.isOpen && [line + 1, 0];
    return {
      ArrowUp: [line - far, place],
      ArrowDown: [line + far, place],
      ArrowLeft: [line, place - along * far],
      ArrowRight: [line, place + along * far],
      PageUp: [line - page, place],
      PageDown: [line + page, place],
      Home: [far > 1 ? 0 : line, 0],
      End: [far > 1 ? Infinity : line, last],
      Tab: tab,
    }[key];
  }

  /** @returns {boolean} Whether the key was taken. */
  keyWhileEditing(event) {
    const { editor } = this;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const leaves = event.key === "Tab" || step || (this.typesOver && event.key.startsWith("Arrow"));
    if (step && editor.choices.length > 0) {
      editor.choose(Math.max(0, editor.chosen + step));
    } else if (event.key === "Escape") {
      this.commit(false);
    } else if (event.key === "Enter" || leaves) {
      const [line, place] = event.key === "Enter" ? [this.active.line + (event.shiftKey ? -1 : 1), this.active.place] : this.target(event) || [this.active.line, 0];
      const down = line - this.active.line;
      this.commit();
      this.select(this.active.line + down, place);
    } else {
      return false;
    }
    return true;
  }

  /** @returns {boolean} Whether the key was taken. */
  key(event) {
    const isCommand = (event.ctrlKey || event.metaKey) && !event.altKey;
    // On a keyboard with no Latin letters, a shortcut is known by its place.
    const letter = /^[a-z]$/i.test(event.key) ? event.key.toLowerCase() : event.code.replace("Key", "").toLowerCase();
    const target = !event.altKey && this.target(event);
    if (target) {
      this.select(target[0], target[1], event.shiftKey && event.key !== "Tab");
    } else if (isCommand && (letter === "z" || letter === "y")) {
      this.owner.act(letter === "y" || event.shiftKey ? "redo" : "undo");
    } else if (isCommand && letter === "a") {
      this.anchor = { line: Math.max(0, this.layout.keys.length - 1), place: this.layout.columns.length - 1 };
      this.select(0, 0, true);
    } else if (["Enter", "F2"].includes(event.key) || (event.altKey && event.key === "ArrowDown")) {
      this.edit(false);
    } else if (["Delete", "Backspace"].includes(event.key)) {
      this.fillSelection("");
    } else {
      // The key itself then goes to the editor, as do dead keys and input methods.
      if (!isCommand && (!/^[A-Z]\w/.test(event.key) || ["Dead", "Process"].includes(event.key))) {
        this.edit(true);
      }
      return false;
    }
    return true;
  }

  listen(signal) {
    const { root, editor } = this;
    const on = (target, type, listener) => target.addEventListener(type, listener, { signal });
    const placeOf = (event) => event.target !== editor.input && event.target.closest("[role=gridcell]")?.id.split("-").slice(1).map(Number);
    let tapped = false;
    on(root, "scroll", () => {
      this.draw();
      editor.place();
    });
    on(window, "resize", () => this.draw());
    on(root, "keydown", (event) => !event.isComposing && (editor.isOpen ? this.keyWhileEditing(event) : this.key(event)) && event.preventDefault());
    on(root, "mousedown", (event) => {
      const [line, place] = placeOf(event) || [];
      const header = event.target.closest("[role=rowheader]");
      tapped = line === this.active.line && place === this.active.place && document.activeElement === root && !event.shiftKey;
      if (header || line !== undefined) {
        event.preventDefault();
        this.commit();
        root.focus({ preventScroll: true });
        const at = line ?? header.parentElement.ariaRowIndex - 2;
        this.anchor = header ? { line: event.shiftKey ? this.anchor.line : at, place: this.layout.columns.length - 1 } : this.anchor;
        this.select(at, place ?? 0, Boolean(header) || event.shiftKey);
      }
    });
    on(root, "mouseover", (event) => {
      const [line, place] = (event.buttons === 1 && !editor.isOpen && placeOf(event)) || [];
      if (line !== undefined && (line !== this.active.line || place !== this.active.place)) {
        tapped = false;
        this.select(line, place, true);
      }
    });
    // A second click or tap on a cell opens it.
    on(root, "click", (event) => tapped && placeOf(event) && !editor.isOpen && this.edit(false));
    on(editor.input, "blur", () => document.hasFocus() && setTimeout(() => document.activeElement !== editor.input && this.commit()));
    on(window, "pagehide", () => this.commit());
    on(editor.list, "click", (event) => {
      editor.choose(Number(event.target.closest("li")?.dataset.index ?? -1));
      this.commit();
    });
    for (const type of ["copy", "cut", "paste"]) {
      on(document, type, (event) => root.contains(document.activeElement) && this.useClipboard(event));
    }
  }

  useClipboard(event) {
    const block = event.type === "paste" ? parseBlock(event.clipboardData.getData("text/plain")) : [];
    if (this.editor.isOpen && block.flat().length <= 1) {
      return;
    }
    event.preventDefault();
    this.commit(false);
    const { lines, places } = this.selection;
    if (event.type !== "paste") {
      event.clipboardData.setData("text/plain", formatBlock(lines.map((line) => places.map((place) => this.layout.cell(line, place).text))));
    }
    if (event.type === "cut") {
      this.fillSelection("");
    } else if (event.type === "paste" && event.clipboardData.getData("text/plain") !== "") {
      this.paste(block);
    }
  }
}
