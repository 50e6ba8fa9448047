"""The dialogue's pages of machines are longer than a list, and each would take two messages. They are paged anew."""

import re

from bot.delivery.payloads import Reply
from bot.views.questions import machine_page
from bot.views.voice import Voice

_TURNS_THE_PAGE = re.compile(r"(?P<stamp>[\d.]+):page:(?P<slot>\w*machine):\d+")


def with_every_machine(reply: Reply, t: Voice) -> Reply:
    """Any other reply is left as it is."""
    turning = (_TURNS_THE_PAGE.fullmatch(data) for row in reply.buttons for _, data in row)
    found = next(filter(None, turning), None) if reply.replaces else None
    if found is None:
        return reply
    stamp, slot = found["stamp"], found["slot"]
    pages = [machine_page(t, slot, 0)]
    while (page := machine_page(t, slot, len(pages))) != pages[0]:  # The pages go round.
        pages.append(page)
    buttons = [button for page in pages for row in page.buttons for button in row]
    # The buttons under every page go once, at the end.
    footer = [b for row in pages[-1].buttons for b in row if any(b in other for other in pages[0].buttons)]
    listed = dict.fromkeys([*(button for button in buttons if button not in footer), *footer])
    rows = [[(button.label, f"{stamp}:{button.action}")] for button in listed if not button.action.startswith("page:")]
    return reply.model_copy(update={"text": t("whatsapp.machines"), "buttons": rows})
