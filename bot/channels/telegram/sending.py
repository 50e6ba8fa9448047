"""Renders a reply as Bot API calls, and sorts their errors."""

import html
from datetime import timedelta
from typing import Any

import httpx
from telegram import Bot, InputFile
from telegram.error import BadRequest, ChatMigrated, Forbidden, InvalidToken, RetryAfter, TelegramError

from bot.channels.http import NEVER_LEFT, proxy_hint
from bot.delivery.channel import Verdict
from bot.delivery.courier import COST_OF_SILENCE
from bot.delivery.payloads import Reply
from bot.views.markup import Style, render

_TAGS = {Style.BOLD: "b", Style.ITALIC: "i", Style.CODE: "code", Style.BLOCK: "pre"}


def _styled(style: Style, inner: str, address: str) -> str:
    if style is Style.LINK:
        return f'<a href="{html.escape(address)}">{inner}</a>'
    if style is Style.FOLDED:
        return f"<blockquote expandable>{inner}</blockquote>"
    return f"<{_TAGS[style]}>{inner}</{_TAGS[style]}>"


def _as_html(text: str) -> str:
    return render(text, lambda plain: html.escape(plain, quote=False), _styled)


async def send(bot: Bot, chat: str | None, reply: Reply) -> None:
    """Plain calls: the library's typed ones would build and parse objects that nobody reads."""
    if reply.kind == "inline_answer":
        articles = [
            {"type": "article", "id": str(index), "title": title, "description": description}
            | {"input_message_content": {"message_text": _as_html(text), "parse_mode": "HTML"}}
            for index, (title, description, text) in enumerate(reply.suggestions)
        ]
        # Personal, or Telegram would show one user's language to the next.
        answer = {"inline_query_id": reply.query_id, "results": articles, "cache_time": 5, "is_personal": True}
        await bot.do_api_request("answerInlineQuery", answer)
    elif chat is None:
        await bot.answer_callback_query(reply.query_id or "", text=reply.text or None)
    elif reply.file and reply.file_name:
        await _send_file(bot, chat, reply, InputFile(reply.file, reply.file_name))
    else:
        await _send_text(bot, chat, reply)


async def _send_file(bot: Bot, chat: str, reply: Reply, file: InputFile) -> None:
    options: dict[str, Any] = {"parse_mode": "HTML", "message_thread_id": reply.thread_id, "write_timeout": 60}
    if file.filename.endswith(".png"):
        try:
            await bot.send_photo(chat, file, _as_html(reply.text), **options)
            return
        except TelegramError as error:
            # A group may forbid photos and yet allow files, and a file may be larger than a photo.
            if classify(error).action != "drop":
                raise
    await bot.send_document(chat, file, _as_html(reply.text), **options)


async def _send_text(bot: Bot, chat: str, reply: Reply) -> None:
    params: dict[str, Any] = {"chat_id": chat, "text": _as_html(reply.text), "parse_mode": "HTML"}
    if reply.buttons:
        rows = [[{"text": label, "callback_data": data} for label, data in row] for row in reply.buttons]
        params["reply_markup"] = {"inline_keyboard": rows}
    if reply.edits:
        try:
            await bot.do_api_request("editMessageText", params | {"message_id": reply.edits})
            return
        except BadRequest as error:
            if "not modified" in error.message:
                return
            # The message is deleted or too old to edit: send a new one.
    params |= {"message_thread_id": reply.thread_id, "link_preview_options": {"is_disabled": True}}
    if reply.reply_to:
        params["reply_parameters"] = {"message_id": reply.reply_to, "allow_sending_without_reply": True}
    await bot.do_api_request("sendMessage", params)


def _first_cause(error: BaseException) -> BaseException:
    """The library wraps some of its own errors again."""
    return _first_cause(error.__cause__) if isinstance(error.__cause__, TelegramError) else error


def classify(wrapped: Exception) -> Verdict:
    error = _first_cause(wrapped)
    if isinstance(error, RetryAfter):
        wait = error.retry_after
        return Verdict("retry", "429", wait.total_seconds() if isinstance(wait, timedelta) else wait, cost=0)
    if isinstance(error, ChatMigrated):
        return Verdict("moved", new_chat=str(error.new_chat_id))
    if isinstance(error, Forbidden):
        return Verdict("gone", "403")
    # The library also raises InvalidToken for any 404, which a proxy's hiccup can give.
    if isinstance(error, InvalidToken):
        is_404 = "not found" in error.message.lower()
        return Verdict("retry", "404", is_outage=True) if is_404 else Verdict("stop", "cli.bad_token")
    # A NetworkError by inheritance, but repeating it cannot help. What follows the colon may quote the message.
    if isinstance(error, BadRequest):
        return Verdict("drop", error.message.partition(":")[0])
    # The library has no class for a 413, whose body may be a proxy's HTML.
    if isinstance(wrapped, TelegramError) and "too large" in wrapped.message.lower():
        return Verdict("drop", "413")
    if not isinstance(error, TelegramError | TimeoutError):
        return Verdict("drop", type(error).__name__)
    cause = error.__cause__
    if isinstance(cause, NEVER_LEFT):
        return Verdict("retry", f"no connection{proxy_hint()}", wait=2, cost=0, is_outage=True)
    # httpx sets no limit on a SOCKS handshake, so there only a deadline of ours ends the wait.
    if isinstance(cause, httpx.HTTPError) or isinstance(error, TimeoutError):
        return Verdict("retry", f"no answer{proxy_hint()}", wait=1, cost=COST_OF_SILENCE, is_outage=True)
    return Verdict("retry", f"{type(error).__name__}{proxy_hint()}", is_outage=True)
