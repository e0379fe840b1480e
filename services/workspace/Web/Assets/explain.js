// The dialog that unfolds a figure. The figure stands in the address, so reload and Back return to it.

import { $, $$, address, attempt, request } from "./common.js";

const levelsAtOnce = 8;
const marker = "#explain?";
const dialog = $("#explanation");

let explained = null; // { figure, depth, steps }

/** The steps come as a flat list, in which each names its operands by id. */
async function fetchSteps(figure, depth) {
  const list = document.createElement("template");
  list.innerHTML = await (
    await request(address($("#page").dataset.explain, { ...figure, depth }), { method: "POST" })
  ).text();
  explained = { figure, depth, steps: new Map($$(".step", list.content).map((step) => [step.dataset.id, step])) };
}

const stepOf = (id) => explained.steps.get(id).cloneNode(true);

async function show(figure) {
  await fetchSteps(figure, levelsAtOnce);
  const [root] = [...explained.steps].find(([, step]) => step.hasAttribute("data-root"));
  $("#steps").replaceChildren(Object.assign(stepOf(root), { open: true }));
  dialog.showModal();
}

async function unfold(step) {
  if (!explained.steps.get(step.dataset.id).dataset.operands) {
    await fetchSteps(explained.figure, explained.depth + levelsAtOnce);
  }
  const whole = stepOf(step.dataset.id);
  $$(":scope > :not(summary)", step).forEach((part) => part.remove());
  step.append(...$$(".formula", whole), ...whole.dataset.operands.split(" ").map(stepOf));
}

export async function explain(figure) {
  await show(figure);
  history.pushState({ ...history.state, explains: true }, "", marker + new URLSearchParams(figure));
}

/** Opens or closes the dialog, as the address says. */
export async function followAddress() {
  if (location.hash.startsWith(marker)) {
    await show(Object.fromEntries(new URLSearchParams(location.hash.slice(marker.length))));
  } else {
    dialog.close();
  }
}

dialog.addEventListener("close", () => {
  if (dialog.open || !location.hash.startsWith(marker)) {
    return;
  }
  if (history.state?.explains) {
    history.back();
  } else {
    history.replaceState(history.state, "", location.pathname + location.search);
  }
});

// A toggle does not bubble, so it is caught on its way down.
dialog.addEventListener(
  "toggle",
  ({ target }) => target.matches(".step[open]") && !$(".step", target) && attempt(() => unfold(target)),
  true,
);
