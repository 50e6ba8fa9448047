"""Makes one call to Telegram and says what should become of its outbox row."""

import logging
from dataclasses import dataclass
from datetime import timedelta

import httpx
from pydantic import ValidationError
from telegram import (
    Bot,
    InlineKeyboardButton,
    InlineKeyboardMarkup,
    InlineQueryResultArticle,
    InputFile,
    InputTextMessageContent,
    LinkPreviewOptions,
    ReplyParameters,
)
from telegram.error import BadRequest, ChatMigrated, Forbidden, InvalidToken, RetryAfter, TelegramError

from bot.channels.telegram.calls import Call
from bot.logs import where
from bot.store.outbox import Outgoing

log = logging.getLogger(__name__)

# A call that got no answer may have arrived, so it is repeated less than one that was answered with 5xx.
_ATTEMPTS = 12
_COST_OF_SILENCE = 4
_NEVER_LEFT = (httpx.ConnectError, httpx.ConnectTimeout, httpx.PoolTimeout)
_NO_PREVIEW = LinkPreviewOptions(is_disabled=True)


@dataclass(frozen=True)
class Outcome:
    """With no other field set, the row is finished."""

    row: Outgoing
    retry_in: float | None = None
    cost: int = 0
    chat_is_gone: bool = False
    migrated_to: int | None = None


def seconds_to_wait(error: RetryAfter) -> float:
    wait = error.retry_after
    return wait.total_seconds() if isinstance(wait, timedelta) else wait


def is_token_refused(error: TelegramError) -> bool:
    """The library also raises InvalidToken for any 404, which a proxy's hiccup can give."""
    return isinstance(error, InvalidToken) and "not found" not in error.message.lower()


async def deliver(bot: Bot, row: Outgoing) -> Outcome:
    try:
        await _send(bot, row, Call.model_validate_json(row.payload))
    except RetryAfter as error:
        return Outcome(row, retry_in=seconds_to_wait(error))
    except ChatMigrated as error:
        return Outcome(row, migrated_to=error.new_chat_id)
    except Forbidden:
        return Outcome(row, chat_is_gone=True)
    except BadRequest as error:  # A NetworkError by inheritance, but repeating it cannot help.
        if row.chat is not None:  # Answering a tap too late is harmless.
            log.error("Telegram refused a message: %s", error.message.partition(":")[0])
    except TelegramError as error:
        if is_token_refused(error):
            raise
        return _after_network_error(row, error)
    except (ValidationError, TypeError, ValueError) as error:
        log.error("Dropped a call that could not be made: %s", where(error))
    return Outcome(row)


def _after_network_error(row: Outgoing, error: TelegramError) -> Outcome:
    if isinstance(error.__cause__, _NEVER_LEFT):
        return Outcome(row, retry_in=2)
    cost = _COST_OF_SILENCE if isinstance(error.__cause__, httpx.HTTPError) else 1
    if row.attempts + cost >= _ATTEMPTS:
        log.error("Gave up on a call after repeated failures (%s)", type(error).__name__)
        return Outcome(row)
    return Outcome(row, retry_in=1 if cost > 1 else min(0.25 * 2**row.attempts, 300), cost=cost)


async def _send(bot: Bot, row: Outgoing, call: Call) -> None:
    if call.kind == "inline_answer":
        articles = [
            InlineQueryResultArticle(str(index), title, InputTextMessageContent(html, "HTML"), description=description)
            for index, (title, description, html) in enumerate(call.suggestions)
        ]
        # Personal, or Telegram would show one user's language to the next.
        await bot.answer_inline_query(call.query_id or "", articles, cache_time=5, is_personal=True)
        return
    if row.chat is None:
        await bot.answer_callback_query(call.query_id or "", text=call.text or None)
        return
    if row.file and call.file_name:
        send = bot.send_photo if call.file_name.endswith(".png") else bot.send_document
        file = InputFile(row.file, call.file_name)
        await send(row.chat, file, call.text, parse_mode="HTML", message_thread_id=call.thread_id, write_timeout=60)
        return
    rows = [[InlineKeyboardButton(label, callback_data=data) for label, data in row] for row in call.buttons]
    keyboard = InlineKeyboardMarkup(rows) if rows else None
    if call.edits:
        try:
            await bot.edit_message_text(call.text, row.chat, call.edits, parse_mode="HTML", reply_markup=keyboard)
            return
        except BadRequest as error:
            if "not modified" in error.message:
                return
            # The message is deleted or too old to edit: send a new one.
    await bot.send_message(
        row.chat,
        call.text,
        parse_mode="HTML",
        reply_markup=keyboard,
        message_thread_id=call.thread_id,
        link_preview_options=_NO_PREVIEW,
        reply_parameters=ReplyParameters(call.reply_to, allow_sending_without_reply=True) if call.reply_to else None,
    )
