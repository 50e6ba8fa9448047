"""What the Cloud API refuses in a message. The figures are Meta's, and owe nothing to the channel's code."""

import re
from dataclasses import dataclass, field


class Refused(Exception):
    def __init__(self, code, why="", status=400):
        super().__init__(code, why)
        self.code, self.status = code, status


@dataclass
class Shown:
    """A message as a phone shows it."""

    kind: str
    text: str
    # (title, description, id)
    choices: list = field(default_factory=list)
    file: tuple | None = None
    request: dict = field(default_factory=dict)

    @property
    def with_labels(self):
        return "\n".join([self.text, *(f"[{title}] {description}" for title, description, _ in self.choices)])


def require(is_met, why, code=100):
    if not is_met:
        raise Refused(code, why)


def keys(holder, required, optional=""):
    names = set(required.split())
    require(names <= holder.keys() <= names | set(optional.split()), f"fields {sorted(holder)}")


def sized(text, most):
    require(isinstance(text, str) and text.strip() and len(text.encode("utf-16-le")) <= 2 * most, f"{most}: {text!r}")
    return text


def _choices(kind, action):
    if kind == "button":
        keys(action, "buttons")
        require(1 <= len(action["buttons"]) <= 3, "1 to 3 buttons")
        require(all(button["type"] == "reply" for button in action["buttons"]), "reply buttons")
        replies = [button["reply"] for button in action["buttons"]]
        return [(sized(reply["title"], 20), "", sized(reply["id"], 256)) for reply in replies]
    require(kind == "list", kind)
    keys(action, "button sections")
    sized(action["button"], 20)
    rows = [row for section in action["sections"] if sized(section["title"], 24) for row in section["rows"]]
    require(1 <= len(rows) <= 10, "1 to 10 rows")
    for row in rows:
        keys(row, "id title", "description")
        sized(row.get("description", "none"), 72)
    return [(sized(row["title"], 24), row.get("description", ""), sized(row["id"], 200)) for row in rows]


def checked_content(message):
    kind = message["type"]
    content = message[kind]
    if kind == "text":
        keys(content, "body", "preview_url")
        return Shown(kind, sized(content["body"], 4096), request=message)
    if kind in ("image", "document"):
        keys(content, "id", "caption filename" if kind == "document" else "caption")
        return Shown(kind, sized(content["caption"], 1024) if "caption" in content else "", request=message)
    require(kind == "interactive", kind)
    keys(content, "type body action")
    choices = _choices(content["type"], content["action"])
    titles, _, ids = zip(*choices, strict=True)
    require(len(set(titles)) == len(set(ids)) == len(choices), f"repeated: {choices}", 131009)
    require(all(data == data.strip() for data in ids) and "\n" not in "".join(titles), "spacing", 131009)
    return Shown(content["type"], sized(content["body"]["text"], 1024), choices, request=message)


def checked_message(message):
    keys(message, f"messaging_product recipient_type type {message['type']}", "to recipient biz_opaque_callback_data")
    require((message["messaging_product"], message["recipient_type"]) == ("whatsapp", "individual"), "product")
    require(("to" in message) != ("recipient" in message), "one of to and recipient")
    require(re.fullmatch(r"\+\d{8,15}", message.get("to", "+00000000")), "a number with its +")
    require(re.fullmatch(r"[A-Z]{2}\.[A-Za-z0-9]{1,128}", message.get("recipient", "BR.0")), "a user id", 131062)
    sized(message.get("biz_opaque_callback_data", "none"), 512)
    return checked_content(message)
