// Keeps each change in the browser until the server has it, and keeps the open view up with the server.
// Changes are sent in order, one at a time, from whichever tab of this user is open.

import { editsOf, settled } from "./changes.js";
import { $, address, element, request, say, signInAgain, tell } from "./common.js";

const pollMilliseconds = 3000;
const patienceMilliseconds = 120_000;
const prefix = `mizan-edits:${document.body.dataset.user}:`;

/** What the browser's storage had no room for, or would not take. */
const inMemory = new Map();
let lastStamp = 0;
let running = null;
let timer = 0;
let trouble = null;

/**
 * The open view: its inventory, the revision that it shows, and for a table what takes the server's state.
 * @type {{ inventory?: string, revision?: number, checked?: boolean, table?: string, onState?: (state: any) => void }}
 */
let view = {};

function stored() {
  try {
    return Object.keys(localStorage).filter((key) => key.startsWith(prefix));
  } catch {
    return [];
  }
}

const waiting = () => [...new Set([...stored(), ...inMemory.keys()])].sort();
const read = (key) => inMemory.get(key) ?? JSON.parse(localStorage.getItem(key));

function write(key, batch) {
  try {
    localStorage.setItem(key, JSON.stringify(batch));
    inMemory.delete(key);
  } catch {
    inMemory.set(key, batch);
  }
}

function forget(key) {
  inMemory.delete(key);
  if (stored().includes(key)) {
    localStorage.removeItem(key);
  }
}

/** The deltas of a table that are not saved yet. */
export const unsaved = (inventory, table) =>
  waiting()
    .map(read)
    .filter((batch) => batch?.inventory === inventory && batch.table === table)
    .flatMap((batch) => batch.deltas);

export const isIdle = () => waiting().length === 0;

export function save(inventory, table, deltas) {
  // After every change that waits, even if the clock was set back.
  lastStamp = Math.max(Date.now(), lastStamp + 1, ...waiting().map((key) => parseInt(key.slice(prefix.length)) + 1));
  write(`${prefix}${lastStamp}-${Math.random()}`, { inventory, table, deltas });
  showProgress();
  sync();
}

/** Keeps this view up to date from now on. */
export function follow(next) {
  view = next;
  trouble = trouble?.passing ? trouble : null; // A refusal is told again in the new view.
  showProgress();
  clearTimeout(timer);
  timer = setTimeout(sync, isIdle() ? pollMilliseconds / 6 : 0);
}

/** Resolves once every change that can be sent has been. */
export const flush = () => (isIdle() ? Promise.resolve() : sync());

function showProgress() {
  const [line, count] = [$("#page[data-can-edit] #saving"), waiting().length];
  const isRefused = trouble && !trouble.passing;
  const kept = isRefused
    ? say("edits-refused", "")
    : say(inMemory.size > 0 ? "edits-only-in-this-tab" : "edits-kept-here", count);
  const [state, text] =
    count === 0 ? ["saved", say("all-saved")] : trouble ? ["waiting", kept] : ["saving", say("saving-edits")];
  if (line && line.dataset.state + line.textContent !== state + text) {
    line.dataset.state = state;
    line.textContent = text;
  }
}

function sync() {
  running ??= work().finally(() => {
    running = null;
    showProgress();
    clearTimeout(timer);
    timer = setTimeout(sync, isIdle() || trouble ? pollMilliseconds : 0);
  });
  return running;
}

async function work() {
  if (isIdle()) {
    // Not awaited, so that no edit waits behind the quality checks.
    poll();
    return;
  }
  // An inventory that refuses a change holds up its own later ones, and no other's.
  const held = new Set();
  let failed = null;
  for (let key; (key = waiting().find((one) => !held.has(read(one)?.inventory))); showProgress()) {
    try {
      await (navigator.locks?.request(prefix, () => send(key)) ?? send(key));
    } catch (failure) {
      if (failure.body?.conflicts && !document.hidden) {
        await ask(key, failure.body.conflicts);
        continue;
      }
      if (!failure.passing && !failure.body?.conflicts && failure.message !== trouble?.message) {
        const discard = { [say("discard-the-edit")]: () => discardAndReload(key) };
        tell(say("edits-refused", failure.message), failure.status === 401 ? signInAgain() : discard, true);
      }
      held.add(read(key)?.inventory);
      failed = failure;
    }
  }
  if (trouble && !trouble.passing && !failed) {
    tell();
  }
  trouble = failed;
}

function discardAndReload(key) {
  forget(key);
  location.reload();
}

async function send(key) {
  const batch = waiting().includes(key) && read(key);
  if (!batch) {
    return;
  }
  const [asker, since] = batch.inventory === view.inventory ? [view, view.revision] : [];
  const url = address(`/web/inventories/${batch.inventory}/edits`, { table: asker?.table, since });
  const body = JSON.stringify({ edits: editsOf(batch.table, batch.deltas) });
  const state = await (
    await request(url, { method: "POST", body, signal: AbortSignal.timeout(patienceMilliseconds) })
  ).json();
  forget(key);
  take(state, asker, since);
}

let polling = false;

async function poll() {
  const [asker, since] = [view, view.revision];
  if (!asker.inventory || document.hidden || polling) {
    return;
  }
  polling = true;
  try {
    const url = address(`/web/inventories/${asker.inventory}/state`, {
      table: asker.table,
      since,
      checked: asker.checked,
    });
    const reply = await request(url, { signal: AbortSignal.timeout(patienceMilliseconds) });
    if (reply.status !== 204 && isIdle()) {
      take(await reply.json(), asker, since);
    }
  } catch {
    // Nobody asked for it, and the next poll tries again.
  } finally {
    polling = false;
  }
}

/** A state is told against the revision that the view had when it asked, and is of use to that view alone. */
function take(state, asker, since) {
  if (asker === view && since === view.revision) {
    Object.assign(view, { revision: state.revision, checked: state.checked });
    showStanding(state);
    view.onState?.(state);
  }
}

export function showStanding(state) {
  $("#name bdi").textContent = state.name;
  $("#tally").innerHTML = state.standing;
}

async function ask(key, conflicts) {
  const dialog = $("#conflict");
  $("#questions").replaceChildren(
    ...conflicts
      .slice(0, 50)
      .map(({ where, text }) => element("li", {}, element("b", { class: "block" }, where), text)),
  );
  dialog.returnValue = "";
  dialog.showModal();
  await new Promise((resolve) => dialog.addEventListener("close", resolve, { once: true }));
  if (dialog.returnValue && waiting().includes(key)) {
    const batch = read(key);
    write(key, { ...batch, deltas: settled(batch.deltas, conflicts, dialog.returnValue === "mine") });
  }
}

addEventListener("online", sync);
document.addEventListener("visibilitychange", sync);
addEventListener("beforeunload", (event) => inMemory.size > 0 && event.preventDefault());
