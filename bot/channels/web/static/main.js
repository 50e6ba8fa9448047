// Connects the controls.

import { byId, make, recall, remember } from "./dom.js";
import * as outbox from "./outbox.js";
import * as transcript from "./transcript.js";
import { commands, language, setup, speak, word } from "./words.js";

const text = byId("text"), menu = byId("menu"), root = document.documentElement;
const send = (message) => outbox.add(message);
let hasOpened = false;

function setLanguage(code) {
  speak(code);
  const entry = ([command, title]) =>
    make("button", { onclick: () => { menu.close(); send({ text: command }); } }, title, make("small", {}, command));
  byId("commands").replaceChildren(...commands().map(entry));
}

function open(isBusy) {
  const shared = new URLSearchParams(location.search).get("start");
  if (shared) {
    send({ text: `/start ${shared}`, quiet: true });
    // Or a reload would open it again.
    history.replaceState(null, "", location.pathname);
  } else if (transcript.isEmpty() && outbox.isIdle() && !isBusy) {
    send({ text: "/start", quiet: true });
  }
}

function onRead(code, isBusy) {
  byId("status").textContent = "";
  if (code && code !== language) setLanguage(code);
  outbox.settle(transcript.has, isBusy);
  if (!hasOpened) open(isBusy);
  hasOpened = true;
}

function onTrouble(reason) {
  byId("status").textContent = reason ?? word("offline");
}

function fit() {
  text.style.height = "auto";
  text.style.height = `${text.scrollHeight + text.offsetHeight - text.clientHeight}px`;
}

// Pictures chosen together are read together, as a motor's plate and its gearbox's.
function sendFiles(files) {
  const isPicture = (file) => file.type.startsWith("image/") && file.size <= setup.uploadBytes;
  const pictures = files.filter(isPicture);
  while (pictures.length) {
    const album = pictures.splice(0, setup.picturesTogether), ids = album.map(outbox.newId);
    album.slice(0, -1).forEach((file, place) => outbox.add({ id: ids[place], hold: true }, file));
    outbox.add({ after: ids.slice(0, -1) }, album.at(-1));
  }
  for (const file of files) if (!isPicture(file)) outbox.add({}, file);
}

byId("composer").onsubmit = (event) => {
  event.preventDefault();
  if (text.value.trim()) send({ text: text.value.trim() });
  text.value = "";
  fit();
  text.focus();
};
text.oninput = fit;
text.onkeydown = (event) => {
  if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
  event.preventDefault();
  byId("composer").requestSubmit();
};
for (const name of ["attach", "camera"]) {
  const input = byId(`${name}-input`);
  byId(name).onclick = () => input.click();
  input.onchange = () => {
    sendFiles([...input.files]);
    input.value = "";
  };
}
document.ondragover = (event) => {
  if (event.dataTransfer.types.includes("Files")) event.preventDefault();
};
document.ondrop = (event) => {
  if (!event.dataTransfer.files.length) return;
  event.preventDefault();
  sendFiles([...event.dataTransfer.files]);
};

byId("new").onclick = () => send({ text: "/start" });
byId("open-menu").onclick = () => menu.showModal();
byId("close-menu").onclick = () => menu.close();
menu.onclick = (event) => {
  if (event.target === menu) menu.close();
};
byId("theme").onclick = () => {
  root.dataset.theme = getComputedStyle(root).colorScheme === "dark" ? "light" : "dark";
  remember("localStorage", "theme", root.dataset.theme);
};
root.dataset.theme = recall("localStorage", "theme") ?? "";

const refresh = transcript.follow({ send, onRead, onTrouble });
const catchUp = () => {
  outbox.hurry();
  refresh();
};
window.addEventListener("online", catchUp);
document.onvisibilitychange = () => {
  if (!document.hidden) catchUp();
};
setLanguage(language);
outbox.resume({ onTaken: refresh, onTrouble });
refresh();
