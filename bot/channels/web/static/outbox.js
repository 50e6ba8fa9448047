// Sends messages in order, each until the server has it. A retry keeps its id, so the server applies it once.

import { byId, label, make, recall, remember } from "./dom.js";
import { drawOwn } from "./messages.js";
import { toEnd } from "./transcript.js";
import { language, setup, word } from "./words.js";

const FIRST_WAIT = 500, LONGEST_WAIT = 8000;
// With no progress for this long, the signal has dropped.
const SILENCE = 20000;
// The server's own refusal for lack of room, which a retry would only meet again.
const NO_ROOM = 507;
const queue = [], taken = [];
let isSending = false, stopWaiting = () => {}, listener;

export const newId = () =>
  [...crypto.getRandomValues(new Uint8Array(12))].map((byte) => byte.toString(16).padStart(2, "0")).join("");
export const isIdle = () => !queue.length;
export const hurry = () => stopWaiting();

// A file cannot be kept over a reload.
function save() {
  const kept = queue.filter(({ file }) => !file).map(({ message, since }) => ({ message, since }));
  remember("sessionStorage", "outbox", kept);
}

function post({ message, file, bar }) {
  return new Promise((resolve) => {
    const request = new XMLHttpRequest(), query = new URLSearchParams({ lang: language });
    let timer;
    const watch = () => {
      clearTimeout(timer);
      timer = setTimeout(() => request.abort(), SILENCE);
    };
    if (file) {
      Object.entries({ id: message.id, name: file.name, hold: !!message.hold }).forEach((pair) => query.set(...pair));
      message.after?.forEach((id) => query.append("after", id));
      request.upload.onprogress = ({ loaded, total }) => {
        watch();
        if (total) bar.value = loaded / total;
      };
    }
    request.open("POST", `web/${file ? "uploads" : "messages"}?${query}`);
    request.setRequestHeader("X-Acopla", "1");
    request.onloadend = () => {
      clearTimeout(timer);
      resolve(request);
    };
    watch();
    request.send(file ?? JSON.stringify(message));
  });
}

function refuse(item, reason, mayRetry) {
  const action = (key, then) =>
    make("button", { className: "tool", onclick: () => { item.node.remove(); then?.(); } }, label(key));
  const retry = action("retry", () => add(item.message, item.file));
  const actions = make("div", { className: "tools" }, ...(mayRetry ? [retry] : []), action("discard"));
  const note = make("div", { className: "refusal" }, make("b", {}, label("not_sent")), ` ${reason}`, actions);
  note.setAttribute("role", "alert");
  item.bar?.remove();
  item.node.hidden = false;
  item.node.classList.replace("waiting", "refused");
  item.node.append(note);
  toEnd();
}

async function deliver(item) {
  for (let wait = FIRST_WAIT; Date.now() - item.since < setup.retrySeconds * 1000; wait *= 2) {
    const request = await post(item), { status } = request;
    if (status === 204) {
      taken.push(item);
      return listener.onTaken();
    }
    if (status === NO_ROOM || (status >= 400 && status < 500 && status !== 408)) {
      // A proxy's refusal is a page of its own.
      const isOurs = request.getResponseHeader("content-type")?.startsWith("text/plain");
      return refuse(item, isOurs ? request.responseText : "", status !== 413);
    }
    listener.onTrouble(null);
    await new Promise((resolve) => setTimeout((stopWaiting = resolve), Math.min(wait, LONGEST_WAIT)));
  }
  refuse(item, "", true);
}

async function work() {
  if (isSending) return;
  isSending = true;
  while (queue.length) {
    await deliver(queue[0]);
    queue.shift();
    save();
  }
  isSending = false;
}

export function add(message, file = null, since = Date.now()) {
  // A second tap on a button that has not been answered yet.
  const isSame = (other) => other.message.tap === message.tap && other.message.on === message.on;
  if (message.tap && [...queue, ...taken].some(isSame)) return;
  const node = drawOwn(file?.name ?? message.text, !!file);
  const item = { message: { id: newId(), ...message }, file, since, node };
  node.hidden = !!message.quiet;
  node.classList.add("waiting");
  if (file) node.append((item.bar = make("progress", { value: 0, ariaLabel: word("sending") })));
  byId("pending").append(node);
  toEnd();
  if (file?.size > setup.uploadBytes) return refuse(item, word("too_large"), false);
  queue.push(item);
  save();
  work();
}

// Once the transcript shows a message, or the bot has finished with it, its stand-in goes.
export function settle(isShown, isBusy) {
  for (const item of queue) item.node.hidden ||= isShown(item.message.id);
  for (const item of taken.splice(0)) {
    if (isBusy && !isShown(item.message.id) && !item.message.hold) taken.push(item);
    else item.node.remove();
  }
}

export function resume(callbacks) {
  listener = callbacks;
  for (const { message, since } of recall("sessionStorage", "outbox") ?? []) add(message, null, since);
}
