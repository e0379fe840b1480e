// The field in which one cell is typed, with the list of its keys.

import { element } from "./common.js";

const fold = (text) =>
  text
    .normalize("NFD")
    .replace(/[\p{M}\u0640]/gu, "")
    .replaceAll("_", " ")
    .toLowerCase()
    .trim();

/**
 * What a cell shows: a key by its name.
 * @param {import("./layouts.js").Cell} cell
 */
export function shownText({ text, column }) {
  if (!column?.keys.length) {
    return text;
  }
  column.names ??= new Map(column.keys);
  return column.names.get(text) ?? text;
}

export class Editor {
  constructor() {
    this.input = element("input", { class: "editor", autocomplete: "off", spellcheck: "false", enterkeyhint: "done" });
    this.list = element("ul", { id: "keys", class: "keys", role: "listbox" });
    this.column = null;
    this.choices = [];
    this.chosen = -1;
    this.started = "";
    this.input.addEventListener("input", () => this.offer(this.input.value));
    // The field keeps the focus while a key is picked.
    this.list.addEventListener("mousedown", (event) => event.preventDefault());
  }

  get isOpen() {
    return this.column !== null;
  }

  /** @param {boolean} typesOver Whether what is typed next takes the place of the cell's text. */
  open(cell, box, typesOver) {
    const { input, list } = this;
    this.column = cell.column;
    this.cell = cell;
    this.started = cell.column.list ? cell.text : shownText(cell);
    Object.assign(input, { value: typesOver ? "" : this.started, dir: cell.column.numeric ? "ltr" : "auto" });
    input.ariaLabel = list.ariaLabel = cell.column.label;
    input.role = cell.column.keys.length > 0 ? "combobox" : null;
    box.append(input);
    document.body.append(list);
    input.focus({ preventScroll: true });
    input.setSelectionRange(input.value.length, input.value.length);
    this.offer("");
  }

  /** The cell's new text. */
  close() {
    const { value } = this.input;
    const { column, cell } = this;
    const picked = this.choices[this.chosen]?.[0];
    this.column = null;
    this.input.remove();
    this.list.remove();
    if (picked !== undefined) {
      return column.list ? value.replace(/\S*$/, picked) : picked;
    }
    return value === this.started
      ? cell.text
      : (column.keys.find(([, name]) => name === value.trim())?.[0] ?? value.trim());
  }

  /** Lists the keys that hold what is typed. Only a closed list picks the nearest by itself. */
  offer(text) {
    const wanted = fold(this.column.list ? text.match(/\S*$/)[0] : text);
    const rank = (choice) =>
      Math.min(
        ...choice
          .map(fold)
          .map((name) => (name === wanted ? 0 : name.startsWith(wanted) ? 1 : name.includes(wanted) ? 2 : 3)),
      );
    this.choices = wanted
      ? this.column.keys.filter((key) => rank(key) < 3).sort((one, other) => rank(one) - rank(other))
      : this.column.keys;
    this.list.replaceChildren(
      ...this.choices.map(([, name, meaning], index) =>
        element(
          "li",
          { id: `key-${index}`, role: "option", "data-index": index },
          element("bdi", {}, name),
          element("small", {}, meaning),
        ),
      ),
    );
    this.list.hidden = this.choices.length === 0;
    this.input.ariaExpanded = `${!this.list.hidden}`;
    this.input.setAttribute("aria-controls", this.list.id);
    this.choose(
      wanted && this.choices.length > 0 && !this.column.open && !this.column.list && rank(this.choices[0]) < 2 ? 0 : -1,
    );
    this.place();
  }

  choose(index) {
    this.chosen = Math.min(index, this.choices.length - 1);
    [...this.list.children].forEach((option, place) => (option.ariaSelected = `${place === this.chosen}`));
    this.list.children[this.chosen]?.scrollIntoView({ block: "nearest" });
    this.input.setAttribute("aria-activedescendant", this.chosen < 0 ? "" : `key-${this.chosen}`);
  }

  /** Below the field, or above it if there is no room; and inside the window. */
  place() {
    const [field, { offsetWidth, offsetHeight }] = [this.input.getBoundingClientRect(), this.list];
    const left = document.dir === "rtl" ? field.right - offsetWidth : field.left;
    this.list.style.left = `${Math.max(0, Math.min(left, innerWidth - offsetWidth))}px`;
    this.list.style.top = `${field.bottom + offsetHeight > innerHeight ? Math.max(0, field.top - offsetHeight) : field.bottom}px`;
  }
}
