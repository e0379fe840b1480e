// The server keeps nothing: the page holds the user's files, and sends them with every request.
// All text on the page comes from the server, translated and escaped.

const levelsAtOnce = 8;
const $ = (selector) => document.querySelector(selector);

let input = null; // { files } or { example }
let choices = {}; // edition, gwp, years, uncertainty
let reporting = new AbortController();
let explained = null; // { figure, depth, steps }

function say(text = "", failed = false) {
  $("#status").textContent = text;
  $("#status").classList.toggle("failed", failed);
}

/** Runs what the user asked for, and says that it is running or why it failed. */
async function attempt(action) {
  say($("#status").dataset.working);
  try {
    await action();
    say();
  } catch (error) {
    if (error.name !== "AbortError") {
      say(error instanceof TypeError ? $("#status").dataset.unreachable : error.message, true);
    }
  }
}

async function post(route, fields = {}, signal = undefined) {
  const body = new FormData();
  input.files?.forEach((file) => body.append("files", file));
  const query = new URLSearchParams({ language: document.documentElement.lang, example: input.example ?? "", ...choices, ...fields });
  const response = await fetch(`web/${route}?${query}`, { method: "POST", body: input.files && body, signal });
  if (!response.ok) {
    const refusal = await response.json().catch(() => ({}));
    throw new Error(refusal.message ?? `${response.status} ${response.statusText}`);
  }
  return response;
}

function showInput() {
  const names = input?.files?.map((file) => file.name) ?? [];
  $("#opened").replaceChildren(...names.map((name) => Object.assign(document.createElement("bdi"), { textContent: name })));
  $("#options").hidden = !input;
  for (const field of document.querySelectorAll("#options [name]")) {
    field.value = choices[field.name] ?? "";
  }
}

async function showReport(focus) {
  reporting.abort();
  const { signal } = (reporting = new AbortController());
  showInput();
  $("#result").ariaBusy = "true";
  let html = "";
  try {
    html = input ? await (await post("report", {}, signal)).text() : "";
  } finally {
    // After a failure the old report goes too, since it is not the report of what is now open.
    if (!signal.aborted) {
      $("#result").innerHTML = html;
      $("#result").ariaBusy = "false";
    }
  }
  if (focus) {
    const target = $(focus) ?? $("#result");
    target.focus({ preventScroll: true });
    (target.id === "result" ? $("#options") : target).scrollIntoView();
  }
}

function open(next) {
  [input, choices] = [next, {}];
  return showReport(input && "#result");
}

/** One CSV file joins the CSV files that are open, in place of its namesake. Anything else starts afresh. */
async function openFiles(chosen) {
  // Copies, because a browser refuses to send a file that was saved again after it was chosen.
  const files = await Promise.all(chosen.map(async (file) => new File([await file.arrayBuffer()], file.name)));
  const isTable = (file) => /\.(csv|tsv|txt)$/i.test(file.name);
  const joins = files.length === 1 && isTable(files[0]) && input?.files?.every(isTable);
  await open({ files: joins ? [...input.files.filter((file) => file.name !== files[0].name), ...files] : files });
}

/** A dropped file, or the files in a dropped folder. */
async function filesOf(item) {
  const entry = item.webkitGetAsEntry();
  if (!entry?.isDirectory) {
    return [item.getAsFile()];
  }
  const inside = await new Promise((resolve, reject) => entry.createReader().readEntries(resolve, reject));
  return Promise.all(inside.filter((one) => one.isFile).map((one) => new Promise((resolve, reject) => one.file(resolve, reject))));
}

async function download(name) {
  const href = URL.createObjectURL(await (await post(`files/${encodeURIComponent(name)}`)).blob());
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** The steps come as a flat list, in which each names its operands by index. */
async function fetchSteps(figure, depth) {
  const list = document.createElement("template");
  list.innerHTML = await (await post("explain", { ...figure, depth })).text();
  explained = { figure, depth, steps: list.content.children };
}

function stepAt(index) {
  const step = explained.steps[index].cloneNode(true);
  step.dataset.index = index;
  return step;
}

async function explain(figure) {
  await fetchSteps(figure, levelsAtOnce);
  const root = [...explained.steps].findIndex((step) => step.hasAttribute("data-root"));
  $("#steps").replaceChildren(Object.assign(stepAt(root), { open: true }));
  $("dialog").showModal();
}

async function unfold(step) {
  if (!explained.steps[step.dataset.index].dataset.operands) {
    await fetchSteps(explained.figure, explained.depth + levelsAtOnce);
  }
  const whole = stepAt(step.dataset.index);
  step.querySelectorAll(":scope > :not(summary)").forEach((part) => part.remove());
  step.append(...whole.querySelectorAll(".formula"), ...whole.dataset.operands.split(" ").map(stepAt));
}

async function switchLanguage(href) {
  const page = new DOMParser().parseFromString(await (await fetch(href)).text(), "text/html");
  const { lang, dir } = page.documentElement;
  Object.assign(document.documentElement, { lang, dir });
  document.title = page.title;
  document.body.replaceWith(page.body);
  history.replaceState(null, "", href);
  $("#language").focus();
  await showReport();
}

const clicks = {
  ".language": (link) => switchLanguage(link.href),
  "[data-example]": (button) => open({ example: button.dataset.example }),
  "[data-file]": (button) => download(button.dataset.file),
  "#close": () => open(null),
  ".figure": (button) => explain({ ...button.dataset }),
  ".run-uncertainty": () => {
    choices.uncertainty = true;
    return showReport("#uncertainty");
  },
};

document.addEventListener("click", (event) => {
  for (const [selector, action] of Object.entries(clicks)) {
    const target = event.target.closest(selector);
    if (target) {
      event.preventDefault();
      attempt(() => action(target));
    }
  }
});

document.addEventListener("change", ({ target }) => {
  if (target.id === "files") {
    const chosen = [...target.files];
    target.value = ""; // So that choosing the same file again, once it is mended, is a change.
    attempt(() => openFiles(chosen));
  } else {
    choices[target.name] = target.value;
    attempt(showReport);
  }
});

// A toggle does not bubble, so it is caught on its way down.
document.addEventListener(
  "toggle",
  ({ target }) => {
    if (target.matches(".step[open]") && !target.querySelector(".step")) {
      attempt(() => unfold(target));
    }
  },
  true,
);

for (const type of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(type, (event) => {
    event.preventDefault();
    document.body.classList.toggle("dragging", type === "dragover");
    const dropped = type === "drop" ? [...event.dataTransfer.items].filter((item) => item.kind === "file").map(filesOf) : [];
    if (dropped.length > 0) {
      attempt(async () => openFiles((await Promise.all(dropped)).flat()));
    }
  });
}
