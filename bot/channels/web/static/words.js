// The page's own words, in the conversation's language.

export const setup = JSON.parse(document.getElementById("setup").textContent);
export let language = document.documentElement.dataset.language;

export const word = (key) => setup.languages[language].words[key];
export const commands = () => setup.languages[language].menu;

export function speak(code) {
  language = code;
  document.documentElement.lang = setup.languages[code].tag;
  for (const node of document.querySelectorAll("[data-text]")) node.textContent = word(node.dataset.text);
  for (const node of document.querySelectorAll("[data-label]")) {
    node.setAttribute("aria-label", word(node.dataset.label));
    if (node.tagName === "BUTTON") node.title = word(node.dataset.label);
  }
  document.getElementById("text").placeholder = word("placeholder");
}
