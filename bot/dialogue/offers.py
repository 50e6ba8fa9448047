"""What the distributor adds to a result or a card. With no price list and no sales chat, that is nothing."""

from dataclasses import replace

from bot.dialogue.turn import Turn
from bot.views.message import Button, Message
from bot.views.prices import card_lines, cheapest_buttons, result_lines
from bot.views.voice import Markup, below_headline


def quote_button(turn: Turn, size: str) -> Button:
    return Button(turn.t.plain("button.quote"), f"quote:{size}")


def _with(turn: Turn, message: Message, text: Markup | None, buttons: list[Button], size: str) -> Message:
    shop = turn.context.shop
    if text or (shop and shop.has_sales_chat):
        return replace(
            message,
            text=below_headline(message.text, text),
            buttons=[*message.buttons, [*buttons, quote_button(turn, size)]],
        )
    return message


def with_offer(turn: Turn, message: Message, result: object, size: str | None) -> Message:
    t, prices = turn.t, turn.context.prices
    if size is None:
        return message
    buttons = cheapest_buttons(t, prices, result, size) if prices else []
    return _with(turn, message, result_lines(t, prices, result, size) if prices else None, buttons, size)


def with_card_offer(turn: Turn, message: Message, size: str) -> Message:
    prices = turn.context.prices
    return _with(turn, message, card_lines(turn.t, prices, [size]) if prices else None, [], size)
