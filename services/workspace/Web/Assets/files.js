// Files that are dropped or chosen. At home they start an inventory; in one, they show what they would change first.

import { $, attempt, element, say } from "./common.js";
import { conclude, post, showFault } from "./forms.js";

/** A dropped file, or the files in a dropped folder. */
async function filesOf(entry, file) {
  if (!entry?.isDirectory) {
    return [file];
  }
  const [reader, inside] = [entry.createReader(), []];
  for (let some; (some = await new Promise((resolve, reject) => reader.readEntries(resolve, reject))).length > 0;) {
    inside.push(...some.filter((one) => one.isFile));
  }
  return Promise.all(inside.map((one) => new Promise((resolve, reject) => one.file(resolve, reject))));
}

export async function openFiles(files, folder = "") {
  const { inventory, canEdit } = $("#page").dataset;
  if (canEdit === undefined) {
    throw new Error(say("readers-cannot-edit"));
  }
  // Copies, because a browser refuses to send a file that was saved again after it was chosen.
  const body = new FormData();
  body.append("folder", folder);
  for (const file of files) {
    body.append("files", new File([await file.arrayBuffer()], file.name));
  }
  await attempt(() => (inventory ? preview(`/web/inventories/${inventory}`, body) : start(body)));
}

async function start(body) {
  try {
    await conclude(await post("/web/start/files", body));
  } catch (failure) {
    if (failure.status !== 400) {
      throw failure;
    }
    showFault($("#start-files"), failure);
  }
}

async function preview(route, body) {
  try {
    $("#changes").innerHTML = await (await post(`${route}/preview`, body)).text();
  } catch (failure) {
    if (failure.status !== 400) {
      throw failure;
    }
    $("#changes").replaceChildren(element("p", { class: "fault", role: "alert" }, failure.message));
  }
  $("#preview").showModal();
  const button = $("#join");
  button?.addEventListener("click", () => button.disabled || attempt(() => join(route, body, button)));
}

async function join(route, body, button) {
  button.disabled = true;
  try {
    await conclude(await post(`${route}/join?etag=${button.dataset.etag}`, body));
  } catch (failure) {
    // What was shown is no longer what would change.
    if (failure.status === 409) {
      await preview(route, body);
    }
    throw failure;
  } finally {
    button.disabled = false;
  }
}

for (const type of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(type, (/** @type {any} */ event) => {
    const isOurs = event.dataTransfer.types.includes("Files") && !event.target.matches?.("input[type=file]");
    document.body.classList.toggle("dragging", isOurs && type === "dragover");
    if (isOurs) {
      event.preventDefault();
    }
    if (isOurs && type === "drop") {
      const dropped = [...event.dataTransfer.items]
        .filter((item) => item.kind === "file")
        .map((item) => [item.webkitGetAsEntry(), item.getAsFile()]);
      const folder = dropped.find(([entry]) => entry?.isDirectory)?.[0].name;
      attempt(async () =>
        openFiles((await Promise.all(dropped.map(([entry, file]) => filesOf(entry, file)))).flat(), folder),
      );
    }
  });
}
