// Turns keys, pointer and clipboard into moves and writes of a grid.

import { formatBlock, parseBlock } from "./clipboard.js";

/** Where a key moves to, if it moves. Sideways arrows go the way they point, in either direction of writing. */
function targetOf(grid, { key, ctrlKey, metaKey, shiftKey }) {
  const [{ line, place }, far, along] = [
    grid.active,
    ctrlKey || metaKey ? Infinity : 1,
    document.dir === "rtl" ? -1 : 1,
  ];
  const page = grid.linesOnAPage;
  const last = grid.layout.columns.length - 1;
  const tab = shiftKey
    ? place > 0 && [line, place - 1]
    : place < last
      ? [line, place + 1]
      : grid.editor.isOpen && [line + 1, 0];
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
function keyWhileEditing(grid, event) {
  const { editor } = grid;
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const leaves = event.key === "Tab" || step || (grid.typesOver && event.key.startsWith("Arrow"));
  if (step && editor.choices.length > 0) {
    editor.choose(Math.max(0, editor.chosen + step));
  } else if (event.key === "Escape") {
    grid.commit(false);
  } else if (event.key === "Enter" || leaves) {
    const [line, place] =
      event.key === "Enter"
        ? [grid.active.line + (event.shiftKey ? -1 : 1), grid.active.place]
        : targetOf(grid, event) || [grid.active.line, 0];
    const down = line - grid.active.line;
    grid.commit();
    grid.select(grid.active.line + down, place);
  } else {
    return false;
  }
  return true;
}

/** @returns {boolean} Whether the key was taken. */
function keyAtRest(grid, event) {
  const isCommand = (event.ctrlKey || event.metaKey) && !event.altKey;
  // On a keyboard with no Latin letters, a shortcut is known by its place.
  const letter = /^[a-z]$/i.test(event.key) ? event.key.toLowerCase() : event.code.replace("Key", "").toLowerCase();
  const target = !event.altKey && targetOf(grid, event);
  if (target) {
    grid.select(target[0], target[1], event.shiftKey && event.key !== "Tab");
  } else if (isCommand && (letter === "z" || letter === "y")) {
    grid.owner.act(letter === "y" || event.shiftKey ? "redo" : "undo");
  } else if (isCommand && letter === "a") {
    grid.anchor = { line: Math.max(0, grid.layout.keys.length - 1), place: grid.layout.columns.length - 1 };
    grid.select(0, 0, true);
  } else if (["Enter", "F2"].includes(event.key) || (event.altKey && event.key === "ArrowDown")) {
    grid.edit(false);
  } else if (["Delete", "Backspace"].includes(event.key)) {
    grid.fillSelection("");
  } else {
    // The key itself then goes to the editor, as do dead keys and input methods.
    if (!isCommand && (!/^[A-Z]\w/.test(event.key) || ["Dead", "Process"].includes(event.key))) {
      grid.edit(true);
    }
    return false;
  }
  return true;
}

export function control(grid, signal) {
  const { root, editor } = grid;
  const on = (target, type, listener) => target.addEventListener(type, listener, { signal });
  const placeOf = (event) =>
    event.target !== editor.input && event.target.closest("[role=gridcell]")?.id.split("-").slice(1).map(Number);
  let tapped = false;
  on(root, "scroll", () => {
    grid.draw();
    editor.place();
  });
  on(window, "resize", () => grid.draw());
  on(
    root,
    "keydown",
    (event) =>
      !event.isComposing &&
      (editor.isOpen ? keyWhileEditing(grid, event) : keyAtRest(grid, event)) &&
      event.preventDefault(),
  );
  on(root, "mousedown", (event) => {
    const [line, place] = placeOf(event) || [];
    const header = event.target.closest("[role=rowheader]");
    tapped =
      line === grid.active.line && place === grid.active.place && document.activeElement === root && !event.shiftKey;
    if (header || line !== undefined) {
      event.preventDefault();
      grid.commit();
      root.focus({ preventScroll: true });
      const at = line ?? header.parentElement.ariaRowIndex - 2;
      grid.anchor = header
        ? { line: event.shiftKey ? grid.anchor.line : at, place: grid.layout.columns.length - 1 }
        : grid.anchor;
      grid.select(at, place ?? 0, Boolean(header) || event.shiftKey);
    }
  });
  on(root, "mouseover", (event) => {
    const [line, place] = (event.buttons === 1 && !editor.isOpen && placeOf(event)) || [];
    if (line !== undefined && (line !== grid.active.line || place !== grid.active.place)) {
      tapped = false;
      grid.select(line, place, true);
    }
  });
  // A second click or tap on a cell opens it.
  on(root, "click", (event) => tapped && placeOf(event) && !editor.isOpen && grid.edit(false));
  on(
    editor.input,
    "blur",
    () => document.hasFocus() && setTimeout(() => document.activeElement !== editor.input && grid.commit()),
  );
  on(window, "pagehide", () => grid.commit());
  on(editor.list, "click", (event) => {
    editor.choose(Number(event.target.closest("li")?.dataset.index ?? -1));
    grid.commit();
  });
  for (const type of ["copy", "cut", "paste"]) {
    on(document, type, (event) => root.contains(document.activeElement) && useClipboard(grid, event));
  }
}

function useClipboard(grid, event) {
  const block = event.type === "paste" ? parseBlock(event.clipboardData.getData("text/plain")) : [];
  if (grid.editor.isOpen && block.flat().length <= 1) {
    return;
  }
  event.preventDefault();
  grid.commit(false);
  const { lines, places } = grid.selection;
  if (event.type !== "paste") {
    event.clipboardData.setData(
      "text/plain",
      formatBlock(lines.map((line) => places.map((place) => grid.layout.cell(line, place).text))),
    );
  }
  if (event.type === "cut") {
    grid.fillSelection("");
  } else if (event.type === "paste" && event.clipboardData.getData("text/plain") !== "") {
    grid.paste(block);
  }
}
