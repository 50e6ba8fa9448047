"""A small price list of invented figures."""

from bot.price_files.reader import read_price_file
from bot.sales.prices import PriceList
from bot.store.sqlite import SqliteDatabase
from bot.store.store import Store
from tests.support.lists import as_csv

ROWS = [
    ["Código", "Descrição", "Preço", "Estoque", "Prazo"],
    ["9.71", "MB28", "200,00", "9", ""],
    ["9.73", "MB38", "1.234,50", "0", "15"],
    ["9.74", "MB42", "800,10", "2", ""],
    ["9.81", "MD4", "900,00", "4", ""],
    ["9.11", "CO175", "850,00", "1", ""],
    ["9.81B", "Kit MD4", "35,90", "", ""],
    ["", "Anel 130x180", "2.100,00", "sim", ""],
]


def store_with_prices(rows=ROWS):
    store = Store(SqliteDatabase(None), "test")
    prices = PriceList(listed_on="2026-12-01", currency="BRL", offers=read_price_file(as_csv(rows), {}).offers)
    with store.db.transaction():
        store.sales.replace_price_list(prices.model_dump_json())
    return store
