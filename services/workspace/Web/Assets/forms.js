// Sends forms, and does what the reply asks: saves a file, shows a result, or goes to a view.

import { $, $$, address, attempt, element, request, say, tell } from "./common.js";
import { go, refresh, settle } from "./views.js";

/** What is on its way, so that a second click sends nothing. */
const sending = new WeakSet();

async function once(control, action) {
  if (sending.has(control)) {
    return;
  }
  sending.add(control);
  control.ariaBusy = "true";
  try {
    await action();
  } finally {
    control.ariaBusy = null;
    sending.delete(control);
  }
}

async function saveFile(reply) {
  const [, encoded] = reply.headers.get("content-disposition").match(/filename\*=UTF-8''([^;]+)/i);
  const href = URL.createObjectURL(await reply.blob());
  element("a", { href, download: decodeURIComponent(encoded) }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export const download = (link) =>
  once(link, async () => {
    await settle();
    await saveFile(await request(link.href));
  });

export async function post(url, body = undefined) {
  await settle();
  return request(url, { method: "POST", body });
}

/** Goes where a change leads, says what was done, and offers to undo it. */
export async function conclude(reply) {
  const { location: next, message, undo, reloads } = await reply.json();
  if (reloads) {
    location.assign(next);
    return;
  }
  // The change is made: from here on, another try must only show it.
  await attempt(async () => {
    await (next ? go(next) : refresh());
    tell(message ?? "", undo ? { [say("undo-it")]: () => attempt(async () => conclude(await post(undo))) } : {});
  });
}

/** Puts the reasons of a refusal at their form, or at the field that they are about. */
export function showFault(form, failure) {
  $(".fault", form)?.remove();
  $$("[aria-invalid]", form).forEach((field) => (field.ariaInvalid = null));
  if (failure?.body.field === "years" && $("#years")) {
    noteYears(failure.message);
    $("#years").focus();
  } else if (failure) {
    const field = form.elements.namedItem(failure.body.field ?? "");
    const note = element("p", { class: "fault", role: "alert" }, failure.message);
    field?.setAttribute("aria-invalid", "true");
    (field?.closest("label") ?? form).append(note);
    note.scrollIntoView({ block: "nearest" });
  }
}

function noteYears(text) {
  $("#years-note").textContent = text;
  $("#years").ariaInvalid = text ? "true" : null;
}

/** The years are only checked, and nothing moves, so a click that follows them is not lost. */
export async function checkYears(field) {
  const years = field.value;
  history.replaceState(history.state, "", address(location.href, { years }));
  const fault = await request(address(field.dataset.check, { years })).then(
    () => "",
    (failure) => (failure.passing ? "" : failure.message),
  );
  if (field.isConnected && field.value === years) {
    noteYears(fault);
  }
}

export function submit(form) {
  const fields = new FormData(form);
  const texts = Object.fromEntries([...fields].filter(([, value]) => typeof value === "string"));
  if (form.method === "get") {
    return go(address("onChange" in form.dataset ? location.pathname + location.search : form.action, texts));
  }
  return once(form, async () => {
    let reply;
    try {
      reply = await post(address(form.action, form.closest("#downloads") ? { years: $("#years").value } : {}), fields);
      showFault(form, null);
    } catch (failure) {
      if (failure.status !== 400) {
        throw failure;
      }
      showFault(form, failure);
      return;
    }
    if (reply.headers.has("content-disposition")) {
      await saveFile(reply);
    } else if (!form.dataset.into) {
      await conclude(reply);
    } else if (form.isConnected) {
      $(form.dataset.into).innerHTML = await reply.text();
      history.replaceState(history.state, "", address(location.href, texts));
    }
  });
}
