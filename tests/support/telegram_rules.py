"""What Telegram refuses in a message."""

import re
from html.parser import HTMLParser

TAGS = {"b", "i", "u", "s", "a", "code", "pre", "blockquote"}


class Refused(Exception):
    def __init__(self, description, status=400, **parameters):
        self.description, self.status, self.parameters = description, status, parameters


class _StrictHtml(HTMLParser):
    def __init__(self):
        super().__init__()
        self.open, self.text = [], ""

    def handle_starttag(self, tag, attrs):
        if tag not in TAGS or (tag == "blockquote" and tag in self.open):
            raise Refused(f"Bad Request: can't parse entities: unsupported start tag {tag}")
        self.open.append(tag)

    def handle_endtag(self, tag):
        if not self.open or self.open.pop() != tag:
            raise Refused(f"Bad Request: can't parse entities: unmatched end tag {tag}")

    def handle_data(self, data):
        self.text += data


def checked_text(html, limit=4096):
    """The text as a phone shows it."""
    outside_tags = re.sub(r"</?[a-z]+(?: [^<>]*)?>", "", html)
    if re.search(r"[<>]|&(?!(?:lt|gt|amp|quot|#\d+|#x[0-9a-f]+);)", outside_tags):
        raise Refused("Bad Request: can't parse entities: bare <, > or &")
    parser = _StrictHtml()
    parser.feed(html)
    parser.close()
    if parser.open:
        raise Refused("Bad Request: can't parse entities: unclosed tag")
    if len(parser.text.encode("utf-16-le")) // 2 > limit:
        raise Refused("Bad Request: message is too long")
    if not parser.text.strip():
        raise Refused("Bad Request: message text is empty")
    return parser.text


def checked_buttons(buttons):
    """Takes (label, callback data) pairs."""
    if len(buttons) > 100 or not all(label and 1 <= len(data.encode()) <= 64 for label, data in buttons):
        raise Refused("Bad Request: BUTTON_DATA_INVALID")
    return dict(buttons)
