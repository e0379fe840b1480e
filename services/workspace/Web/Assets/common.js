// What all the scripts share: words, elements, requests, and the one place where the page speaks up.

/** @type {(selector: string, within?: ParentNode) => any} */
export const $ = (selector, within = document) => within.querySelector(selector);

/** @type {(selector: string, within?: ParentNode) => any[]} */
export const $$ = (selector, within = document) => [...within.querySelectorAll(selector)];

const words = JSON.parse(document.body.dataset.words);

/** A message of the server's, in the page's language. */
export const say = (code, ...values) => words[code].replace(/\{(\d)\}/g, (_, index) => values[index]);

/** @returns {any} */
export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, value));
  made.append(...children);
  return made;
}

/** An address with these fields set. An empty one is taken away. */
export function address(base, fields) {
  const url = new URL(base, location.href);
  for (const [name, value] of Object.entries(fields)) {
    if (`${value ?? ""}` === "") {
      url.searchParams.delete(name);
    } else {
      url.searchParams.set(name, value);
    }
  }
  return url.href;
}

/** A request that failed. Its status is 0 if the server was not reached. */
export class Failure extends Error {
  constructor(status, body = {}) {
    super(
      status === 401
        ? say("sign-in-has-ended")
        : (body.messages?.join("\n") ?? body.message ?? say("server-does-not-answer")),
    );
    this.status = status;
    this.body = body;
  }

  /** Whether the same request may succeed later. */
  get passing() {
    return this.status === 0 || this.status === 429 || this.status > 500;
  }
}

/** The whole reply, so that a connection which breaks on the way fails here. A page is returned whatever its status. */
export async function request(url, options = {}) {
  let response;
  try {
    const reply = await fetch(address(url, { language: document.documentElement.lang }), {
      ...options,
      headers: { "X-Requested-With": "fetch" },
    });
    response = new Response(reply.status === 204 ? null : await reply.blob(), reply);
  } catch (error) {
    throw error.name === "AbortError" ? error : new Failure(0);
  }
  const isPage = response.status < 500 && response.headers.get("content-type")?.startsWith("text/html");
  if (!response.ok && !isPage) {
    throw new Failure(response.status, await response.json().catch(() => ({})));
  }
  return response;
}

const status = $("#status");

/**
 * Says something at the foot of the window, or of the open dialog, which would hide it. With no text it falls silent.
 * @param {Record<string, () => unknown>} offers Buttons, by their text.
 */
export function tell(text = "", offers = {}, failed = false) {
  ($$("dialog[open]").at(-1) ?? document.body).append(status);
  const buttons = Object.entries(text === "" || text === say("working") ? {} : { ...offers, [say("close")]: () => {} });
  status.className = failed ? "failed" : "";
  status.replaceChildren(
    ...(text ? [element("span", {}, text)] : []),
    ...buttons.map(([label, act]) =>
      Object.assign(element("button", { class: "plain" }, label), {
        onclick: () => {
          tell();
          act();
        },
      }),
    ),
  );
}

document.addEventListener("close", () => document.body.append(status), true);

export const signInAgain = () => ({
  [say("sign-in")]: () => location.assign(address("/sign-in", { next: location.pathname + location.search })),
});

/** Runs what the user asked for. If it fails, the view stays as it is, and the page says why and offers another try. */
export async function attempt(action) {
  const slow = setTimeout(() => status.textContent || tell(say("working")), 400);
  try {
    await action();
  } catch (error) {
    if (error.name !== "AbortError") {
      const again = error.passing || error.status === 500 ? { [say("try-again")]: () => attempt(action) } : {};
      tell(error.message, error.status === 401 ? signInAgain() : again, true);
    }
  } finally {
    clearTimeout(slow);
    if (status.textContent === say("working")) {
      tell();
    }
  }
}
