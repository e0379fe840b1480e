// Goes from view to view without leaving the page, so that a lost connection leaves the view standing.

import { $, $$, attempt, request, say, tell } from "./common.js";
import { followAddress } from "./explain.js";
import { flush, follow } from "./outbox.js";
import { Table } from "./table.js";

let fetching = new AbortController();
let showing = new AbortController();
let table = null;

/** Which view an address names. Its fragment, and what is typed into it without leaving it, make no other view. */
function viewOf(href) {
  const url = new URL(href);
  ["language", "years"].forEach((name) => url.searchParams.delete(name));
  return url.pathname + url.search;
}

let shown = viewOf(location.href);

/** Each folding part, by its section, its first words and its place among those alike. */
function folds() {
  const counts = new Map();
  return $$("#view details").map((details) => {
    const name = `${details.closest("section")?.id} ${$("summary", details).textContent.trim().slice(0, 9)}`;
    return [`${name} ${counts.set(name, (counts.get(name) ?? 0) + 1).get(name)}`, details];
  });
}

const standing = () => ({
  scroll: scrollY,
  open: folds()
    .filter(([, details]) => details.open)
    .map(([name]) => name),
});

function restore({ scroll = undefined, open = undefined }) {
  folds().forEach(([name, details]) => (details.open = open?.includes(name) ?? details.open));
  if (scroll !== undefined) {
    scrollTo(0, scroll);
  }
}

export function showTimes(within) {
  const format = new Intl.DateTimeFormat(document.documentElement.lang, {
    dateStyle: "medium",
    timeStyle: "short",
    numberingSystem: "latn",
  });
  $$("time", within).forEach((time) => (time.textContent = format.format(new Date(time.dateTime))));
}

const tableOf = async (page, signal) =>
  $("#sheet", page) && (await request($("#sheet", page).dataset.source, { signal })).json();

/** Brings to life the view that now stands in the page. */
function mount(sheet) {
  const { inventory, revision, live } = $("#page").dataset;
  const onState = (state) =>
    state.revision !== Number(revision) &&
    tell(say("changed-by-another"), { [say("show-the-change")]: () => attempt(refresh) });
  follow(live === undefined || sheet ? {} : { inventory, revision: Number(revision), onState });
  table = sheet && new Table($("#sheet"), sheet, showing.signal);
  showTimes(document);
  $(".tables [aria-current]")?.scrollIntoView({ block: "nearest", inline: "center" });
  $$("form[data-at-once]").forEach((form) => form.requestSubmit());
  for (const part of $$("[data-load]")) {
    attempt(async () => {
      part.innerHTML = await (await request(part.dataset.load)).text();
      showTimes(part);
    });
  }
  attempt(followAddress);
}

/** A cell that is being typed, and every change that can be sent, reach the server first. */
export async function settle() {
  table?.grid.commit();
  await flush();
}

/** @param {"push" | "replace" | "return"} how What becomes of the browser's history. */
export async function go(href, how = "push") {
  fetching.abort();
  const { signal } = (fetching = new AbortController());
  await settle();
  const next = new DOMParser().parseFromString(await (await request(href, { signal })).text(), "text/html");
  const sheet = await tableOf(next, signal);
  signal.throwIfAborted();

  const url = new URL(href, location.href);
  const [before, focused] = [standing(), /** @type {any} */ (document.activeElement)?.name];
  const stays = how !== "return" && url.pathname === shown.split("?")[0];
  showing.abort();
  showing = new AbortController();
  if (how === "push") {
    history.replaceState({ ...history.state, ...before }, "");
    history.pushState(null, "", url);
  }
  $$("#explanation, #preview").forEach((dialog) => dialog.close());
  tell();
  $("#page").replaceWith($("#page", next));
  document.title = next.title;
  shown = viewOf(url.href);
  restore(how === "return" ? { scroll: 0, ...history.state } : stays ? before : { scroll: 0 });
  const anchor = how === "push" && url.hash && document.getElementById(url.hash.slice(1));
  ((stays && !anchor && focused && $(`#view [name="${focused}"]`)) || anchor || $("#view")).focus({
    preventScroll: true,
  });
  if (anchor) {
    anchor.scrollIntoView();
  }
  mount(sheet);
}

export const refresh = () => go(location.href, "replace");

export async function start() {
  restore(history.state ?? {});
  mount(await tableOf(document));
}

addEventListener("popstate", () =>
  attempt(() => (viewOf(location.href) === shown && !table ? followAddress() : go(location.href, "return"))),
);
document.addEventListener(
  "toggle",
  ({ target }) => $("#view").contains(target) && history.replaceState({ ...history.state, open: standing().open }, ""),
  true,
);
