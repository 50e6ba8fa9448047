// Draws one message.

import { icon, label, make } from "./dom.js";
import { language, setup, word } from "./words.js";

const TAGS = { bold: "strong", italic: "em", code: "code" };
const TONES = { "✅": "good", "⚠": "careful", "❗": "bad", "❌": "bad", "⛔": "bad" };
const MARK = new RegExp(`^(\\d+\\.|•|${Object.keys(TONES).join("|")})\uFE0F? `);
const COMMANDS = new Set(Object.values(setup.languages).flatMap(({ menu }) => menu.map(([name]) => name)));
const SHARE_LINK = /https?:\/\/\S+\?start=[\w-]+/;
const ACTIVE = new RegExp(`(${SHARE_LINK.source}|\\B/[a-z]+\\b)`);
const COPIED_MILLISECONDS = 2000;

const plain = (parts) => parts.map((part) => part.parts ? plain(part.parts) : part).join("");
const isOurs = (text) => SHARE_LINK.test(text) && text.startsWith(`${location.origin}${location.pathname}?start=`);

function linked(text, send) {
  return text.split(ACTIVE).map((piece) => {
    if (isOurs(piece)) return make("a", { href: piece, className: "address" }, piece);
    if (!COMMANDS.has(piece)) return piece;
    return make("button", { className: "command", onclick: () => send({ text: piece }) }, piece);
  });
}

function inline(parts, send) {
  return parts.flatMap((part) => {
    if (!part.parts) return linked(part, send);
    if (part.style === "link" && /^https?:\/\//.test(part.address)) {
      return make("a", { href: part.address, target: "_blank", rel: "noreferrer" }, plain(part.parts));
    }
    return make(TAGS[part.style] ?? "span", {}, ...inline(part.parts, send));
  });
}

function linesOf(parts) {
  const lines = [[]];
  for (const part of parts) {
    (part.parts ? [part] : part.split("\n")).forEach((piece, place) => {
      if (place) lines.push([]);
      if (piece) lines.at(-1).push(piece);
    });
  }
  return lines;
}

const without = (length, [first, ...rest]) =>
  [first.parts ? { ...first, parts: without(length, first.parts) } : first.slice(length), ...rest];

// A step, a bullet or a verdict hangs from its mark. A verdict's is drawn, as not every device has the emoji.
function line(parts, send) {
  const [mark, sign] = plain(parts).match(MARK) ?? [];
  if (!mark) return make("div", {}, ...inline(parts, send));
  const tone = TONES[sign], rest = make("span", {}, ...inline(without(mark.length, parts), send));
  const shown = tone ? [icon(tone), make("span", { className: "unseen" }, mark)] : [mark];
  return make("div", { className: tone ?? "item" }, make("span", {}, ...shown), rest);
}

function folded(parts, send) {
  const [first, ...rest] = linesOf(parts);
  const hasTitle = rest.length && first[0]?.style === "bold";
  const summary = make("summary", {}, hasTitle ? plain(first) : label("details"));
  return make("details", {}, summary, ...paragraphs(hasTitle ? rest : [first, ...rest], send));
}

function paragraphs(lines, send) {
  const blocks = [];
  let open = null;
  for (const parts of lines) {
    const style = parts.length === 1 && parts[0].style;
    if (!parts.length || style === "folded" || style === "block") {
      open = null;
      if (style === "folded") blocks.push(folded(parts[0].parts, send));
      if (style === "block") blocks.push(make("pre", {}, plain(parts)));
    } else {
      if (!open) blocks.push((open = make("div", { className: "paragraph" })));
      open.append(line(parts, send));
    }
  }
  return blocks;
}

async function copy(text, button) {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    // Without HTTPS there is no clipboard interface.
    const field = document.body.appendChild(make("textarea", { value: text, className: "unseen", readOnly: true }));
    field.select();
    const isCopied = document.execCommand("copy");
    field.remove();
    button.focus();
    if (!isCopied) return;
  }
  button.lastChild.textContent = word("copied");
  setTimeout(() => (button.lastChild.textContent = word("copy")), COPIED_MILLISECONDS);
}

function tools(text) {
  const copier = make("button", { className: "tool", onclick: () => copy(text, copier) }, icon("copy"), label("copy"));
  // Closing the phone's share sheet rejects the promise.
  const share = () => navigator.share({ text }).catch(() => {});
  const sharer = make("button", { className: "tool", onclick: share }, icon("share"), label("share"));
  return make("div", { className: "tools" }, copier, ...(navigator.share ? [sharer] : []));
}

function attachment({ id, file }) {
  const href = `web/files/${id}`;
  const kind = file.name.split(".").at(-1).toUpperCase();
  const size = new Intl.NumberFormat(language, { style: "unit", unit: "kilobyte" }).format(Math.ceil(file.size / 1000));
  const about = make("span", {}, make("b", {}, file.name), make("small", {}, label("download"), ` · ${size}`));
  const badge = make("span", { className: "kind" }, kind);
  const card = make("a", { href, download: file.name, className: "file" }, badge, about, icon("download"));
  const node = make("div", { className: "attachment" }, card);
  if (kind === "PNG") {
    const picture = make("img", { src: href, alt: `${file.name}. ${word("enlarge")}` });
    node.prepend(make("a", { href, target: "_blank", className: "drawing" }, picture));
  }
  return node;
}

function choices({ id, buttons }, send) {
  const button = ([text, tap]) => make("button", { onclick: () => send({ text, tap, on: id }) }, text);
  return make("div", { className: "choices" }, ...buttons.map((row) => make("div", {}, ...row.map(button))));
}

export function drawOwn(text, isUpload) {
  const said = make("div", { className: "said" }, ...(isUpload ? [icon("attach")] : []), text);
  return make("div", { className: "message own" }, label("you", "unseen"), said);
}

export function draw(message, send) {
  const text = plain(message.parts);
  if (message.own) return drawOwn(text, message.is_upload);
  const card = make("div", { className: "card" }, ...paragraphs(linesOf(message.parts), send));
  const block = message.parts.find((part) => part.style === "block");
  const isResult = card.querySelector(":scope > .paragraph > .good, :scope > details");
  if (message.file) card.prepend(attachment(message));
  if (block) card.append(tools([plain(block.parts), ...(text.match(SHARE_LINK) ?? [])].join("\n\n")));
  else if (isResult) card.append(tools(text));
  const node = make("div", { className: "message" }, card);
  if (message.language) node.lang = setup.languages[message.language].tag;
  if (message.buttons.length) node.append(choices(message, send));
  return node;
}
