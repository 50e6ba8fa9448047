"""The bot to compare with: the same eight questions on ConversationHandler and PicklePersistence."""

import os

from telegram import InlineKeyboardButton, InlineKeyboardMarkup
from telegram.ext import Application, CommandHandler, ConversationHandler, MessageHandler, PicklePersistence, filters

from engine import select_coupling

FIELDS = ["driver", "machine", "hours", "starts", "power_cv", "rpm", "driver_shaft_mm", "driven_shaft_mm"]


async def ask(update, index):
    choices = [[InlineKeyboardButton(str(number), callback_data=str(number)) for number in range(4)]]
    await update.message.reply_text(f"{FIELDS[index]}?", reply_markup=InlineKeyboardMarkup(choices))
    return index


async def start(update, context):
    return await ask(update, 0)


def taking(index):
    async def take(update, context):
        context.user_data[FIELDS[index]] = update.message.text if index < 2 else float(update.message.text)
        if index + 1 < len(FIELDS):
            return await ask(update, index + 1)
        await update.message.reply_text(f"✅ {select_coupling(context.user_data).recommended}")
        return ConversationHandler.END

    return take


if __name__ == "__main__":
    builder = Application.builder().token(os.environ["TELEGRAM_BOT_TOKEN"]).persistence(PicklePersistence("state"))
    url = os.environ["TELEGRAM_API_URL"]
    application = builder.base_url(f"{url}/bot").base_file_url(f"{url}/file/bot").build()
    states = {index: [MessageHandler(filters.TEXT, taking(index))] for index in range(len(FIELDS))}
    application.add_handler(
        ConversationHandler([CommandHandler("start", start)], states, [], name="c", persistent=True)
    )
    application.run_polling()
