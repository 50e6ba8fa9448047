// Keeps the page's messages the same as the server's. The bot only ever answers, so an idle page asks nothing.

import { byId, label, make } from "./dom.js";
import { draw } from "./messages.js";
import { language } from "./words.js";

const FIRST_WAIT = 60, LONGEST_WAIT = 2000, TIMEOUT = 20000;
const log = byId("log");
const shown = new Map();
let last = 0;

export const has = (id) => shown.has(id);
export const isEmpty = () => !shown.size;

export function toEnd() {
  byId("scroller").scrollTop = byId("scroller").scrollHeight;
}

// A long reply is read from its top.
function reveal(node) {
  const scroller = byId("scroller");
  scroller.scrollTop = Math.min(scroller.scrollHeight, node.offsetTop - parseFloat(getComputedStyle(log).rowGap));
}

function retireButtons() {
  let isPast = false;
  for (const node of [...log.children].reverse()) {
    if (isPast) node.querySelector(".choices")?.remove();
    isPast ||= node.movesOn;
  }
}

function apply({ messages, kept, files }, send) {
  const hadFocus = log.contains(document.activeElement);
  const fresh = messages.filter(({ id }) => !shown.has(id));
  for (const message of fresh) {
    const node = Object.assign(draw(message, send), { number: message.number, movesOn: message.moves_on });
    log.insertBefore(node, [...log.children].find((other) => other.number > node.number) ?? null);
    shown.set(message.id, node);
  }
  for (const [id, node] of shown) {
    if (!kept.includes(id)) {
      node.remove();
      shown.delete(id);
    } else if (!files.includes(id)) {
      node.querySelector(".attachment")?.replaceWith(make("p", { className: "small" }, label("file_gone")));
    }
  }
  retireButtons();
  last = kept.every(has) ? Math.max(0, ...[...shown.values()].map((node) => node.number)) : 0;
  const turn = fresh.slice(fresh.findLastIndex(({ own }) => own) + 1);
  const first = shown.get(turn[0]?.id);
  // The pressed button has gone, and the keyboard goes on from the reply.
  if (first && hadFocus && !log.contains(document.activeElement)) {
    Object.assign(first, { tabIndex: -1 }).focus({ preventScroll: true });
  }
  return { first, code: fresh.findLast((message) => message.language)?.language, isWhole: kept.every(has) };
}

// Returns `refresh`, which reads until the bot has nothing more to say.
export function follow({ send, onRead, onTrouble }) {
  let timer, wait, isReading = false, isWanted = false;

  async function read() {
    isReading = true;
    isWanted = false;
    let goesOn = true;
    try {
      const signal = AbortSignal.timeout(TIMEOUT);
      const response = await fetch(`web/messages?after=${last}&lang=${language}`, { signal });
      if (response.ok) {
        const answer = await response.json();
        const { first, code, isWhole } = apply(answer, send);
        byId("working").hidden = !answer.busy;
        onRead(code, answer.busy);
        if (first) {
          reveal(first);
          first.querySelector("img")?.addEventListener("load", () => reveal(first));
        }
        goesOn = answer.busy || !isWhole;
      } else {
        goesOn = response.status !== 401;
        onTrouble(response.status < 500 ? await response.text() : null);
      }
    } catch {
      onTrouble(null);
    }
    isReading = false;
    if (isWanted) read();
    else if (goesOn) timer = setTimeout(read, (wait = Math.min(wait * 1.5, LONGEST_WAIT)));
  }

  return function refresh() {
    clearTimeout(timer);
    wait = FIRST_WAIT;
    if (isReading) isWanted = true;
    else read();
  };
}
