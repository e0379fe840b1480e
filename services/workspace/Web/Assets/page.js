// Starts the app, and hands each event to the script that deals with it.
// All text on the page comes from the server, translated and escaped.

import { $, address, attempt } from "./common.js";
import { explain } from "./explain.js";
import { openFiles } from "./files.js";
import { checkYears, download, submit } from "./forms.js";
import { go, start } from "./views.js";

const yearInSeconds = 365 * 24 * 3600;

const clicks = {
  "a.language": (link) => location.assign(address(location.href, { language: link.lang })),
  "a[download][href^='/']": download,
  "a[href^='/']:not([data-native])": (link) => go(link.href),
  "#page[data-inventory] .figure": (button) => explain({ ...button.dataset }),
  ".run-uncertainty": () => go(address("#uncertainty", { uncertainty: true })),
};

document.addEventListener("click", (/** @type {any} */ event) => {
  const found = Object.entries(clicks).find(([selector]) => event.target.closest(selector));
  if (found && !event.ctrlKey && !event.metaKey && !event.shiftKey) {
    event.preventDefault();
    if (event.detail <= 1) {
      attempt(() => found[1](event.target.closest(found[0])));
    }
  } else if (event.detail > 1 && event.target.closest("form[method=post] button")) {
    // The second click of a double click, which may come after the first is done.
    event.preventDefault();
  }
});

document.addEventListener("submit", (/** @type {any} */ event) => {
  if (event.target.method !== "dialog") {
    event.preventDefault();
    attempt(() => submit(event.target));
  }
});

document.addEventListener("change", (/** @type {any} */ { target }) => {
  if (target.id === "files") {
    const chosen = [...target.files];
    target.value = ""; // So that choosing the same file again, once it is mended, is a change.
    attempt(() => openFiles(chosen));
  } else if (target.id === "years") {
    checkYears(target);
  } else if (target.form?.matches("[data-on-change]")) {
    target.form.requestSubmit();
  }
});

if (new URLSearchParams(location.search).has("language")) {
  document.cookie = `mizan-language=${document.documentElement.lang}; path=/; max-age=${yearInSeconds}; samesite=lax`;
  history.replaceState(history.state, "", address(location.href, { language: "" }));
}

attempt(start).then(() => $("body").toggleAttribute("data-ready", true));
