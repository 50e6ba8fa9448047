import io

import pytest
from openpyxl import load_workbook

from bot.dialogue.events import Submit, Tap, Upload
from bot.jobs.tasks import run_job
from bot.views.message import Job
from tests.support.chat import PUMP, Chat, find_button, pump_chat
from tests.support.lists import as_csv
from tests.support.prices import ROWS, store_with_prices

SALES = {"ACOPLA_SALES_CHAT": "-500", "TELEGRAM_BOT_TOKEN": "1:unused"}
CONTACT = "Ana <b>, ana@example.com"


def priced(language, *texts, rows=ROWS, **settings):
    return Chat(language, *texts, store=store_with_prices(rows), **settings)


def plain(reply):
    return reply.replace("\xa0", " ")


def stored(chat):
    with chat.store.db.transaction():
        return [chat.store.db.run(f"SELECT COUNT(*) FROM {table}")[0][0] for table in ("quotes", "outbox", "jobs")]


@pytest.mark.parametrize(
    ("language", "lines"),
    [
        (
            "pt",
            "💰 MB38: R$ 1.234,50 · sem estoque · prazo: 15 dias\n"
            "O mais barato em estoque que atende: MB42, R$ 800,10.\nLista de 01/12/2026.",
        ),
        (
            "en",
            "💰 MB38: R$1,234.50 · out of stock · lead time: 15 days\n"
            "Cheapest in stock that will do: MB42, R$800.10.\nPrice list of Dec 1, 2026.",
        ),
    ],
)
def test_a_result_shows_its_price_and_the_cheapest_in_stock_that_passes(language, lines):
    # The MB28 is cheaper still, but does not take the 42 mm shaft.
    chat = priced(language, *PUMP[language])
    assert chat.reply.startswith("✅ MB38")
    assert lines in plain(chat.reply)
    assert "MB42" in chat.tap("MB42").splitlines()[0]


def test_the_cheapest_must_stand_the_oil_and_the_motors_usual_shaft():
    assert "will do: MB42" in priced("en", *PUMP["en"][:6], "unknown", "unknown").reply
    rows = [*ROWS, ["9.82", "MD5", "890,00", "1", ""]]
    assert "will do: MD5" in priced("en", *PUMP["en"], "with oil", rows=[row for row in rows if row[1] != "MB42"]).reply


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("pt", "quanto custa?"),
        ("pt", "valeu, tem em estoque?"),
        ("pt", "/preco"),
        ("en", "how much is it?"),
        ("en", "in stock?"),
    ],
)
def test_a_question_about_the_price_is_answered_or_referred(language, text):
    assert priced(language, *PUMP[language], text).reply.startswith("💰 MB38")
    reply = Chat(language, *PUMP[language], text, ACOPLA_CONTACT="vendas@example.com").reply
    assert reply.startswith(("Não tenho lista", "I have no list")) and reply.endswith("vendas@example.com")


def test_with_no_list_a_result_and_the_first_screen_gain_nothing():
    assert "💰" not in pump_chat().reply
    assert list(pump_chat().buttons) == ["CO175", "MD4", "AD4", "Ver cálculo", "Alterar", "Mais…", "Nova seleção"]
    assert priced("pt", "/start").buttons == Chat("pt", "/start").buttons


def test_cards_show_prices_and_never_invent_one():
    assert "MD4: R$ 900,00 · 4 em estoque\n💰 Kit 9.81B: R$ 35,90\n" in plain(priced("pt", "MD4").reply)
    assert "MD6: não consta na lista" in priced("pt", "/start", "MD6", "e o preço?").reply
    assert "Torque nominal" in priced("pt", "quanto é o torque do MD6?").reply
    assert "MB42: R$ 800,10" in plain(priced("pt", "rotex 38").reply)
    assert priced("pt", "rotex 38", "quanto custa?").reply.startswith("💰 MB42")


def test_a_stack_of_rings_is_summed_and_a_stainless_one_has_no_price():
    ring = "ring shaft 130, 10000 Nm, peak 2, hub SAE 1045 width 300"
    assert "All 2 rings: R$4,200.00" in priced("en", ring).reply
    assert "no price for a stainless ring" in priced("en", ring.replace("10000", "1000") + ", stainless").reply


def test_an_earlier_result_is_not_priced_during_the_next_selection():
    reply = priced("pt", *PUMP["pt"], "/start", "elétrico", "quanto custa?").reply
    assert reply.startswith("O preço vem com o tamanho") and "máquina acionada" in reply


def test_only_the_listed_people_see_prices():
    assert "💰" in priced("en", *PUMP["en"], ACOPLA_PRICE_USERS="1").reply
    chat = priced("en", ACOPLA_PRICE_USERS="2")
    texts = [*PUMP["en"], "price?", "MD4", "rotex 38", "quote MB38", "1", "0", CONTACT]
    assert not [text for text in texts if "R$" in chat.say(text)]
    assert chat.say("/cancel", "price?").startswith("I can't show prices")


@pytest.mark.parametrize(("language", "total"), [("pt", "R$ 2.469,00"), ("en", "R$2,469.00")])
def test_a_motor_list_gets_totals(language, total):
    headings = ["Máquina", "cv", "rpm", "Horas/dia", "Partidas/h", "Eixo motor", "Qtd"]
    data = as_csv([headings, ["bomba centrífuga", 20, 1750, 14, 10, 42, 2], ["moinho", 100, 1750, 8, 1, 60, 1]])
    chat = priced(language)
    chat.send(Upload(source="1", name="a.csv"))
    chat.send(run_job(chat.all(Job)[0], data).event)
    [job] = chat.all(Job)
    product = run_job(job.model_copy(update={"params": job.params | {"suffix": ".xlsx"}}), data)
    assert total in plain(product.text) and "total: MB55." in product.text
    _, priced_row, unpriced, sums, _ = load_workbook(io.BytesIO(product.content)).worksheets[-1].values
    assert (priced_row[1], *priced_row[3:7]) == ("MB38", 2, 1234.5, 2469, 0)
    assert (unpriced[1], unpriced[5], sums[5]) == ("MB55", None, 2469)
    assert chat.say("/quote").startswith(("O total da lista", "The list's total"))


@pytest.mark.parametrize(
    ("language", "button", "typed", "shown"),
    [
        ("pt", "Pedir orçamento", ["duas peças", "1 jogo"], ["2 × acoplamento Mademil MB38", "Ø42 H7", "R$ 2.469,00"]),
        (
            "en",
            "Ask for a quote",
            ["2", "one"],
            ["2 × Mademil coupling MB38", "1 × spare flexible element", "14 h/day"],
        ),
    ],
)
def test_a_quote_is_shown_first_and_sent_once_on_a_yes(language, button, typed, shown):
    chat = priced(language, *PUMP[language], **SALES)
    chat.tap(button)
    reply = plain(chat.say(*typed, CONTACT))
    assert [part for part in [*shown, CONTACT] if part not in reply] == []
    assert stored(chat) == [0, 0, 0]
    send = Tap(data=find_button(chat.buttons, "✅"))
    chat.send(send)
    [submitted] = chat.all(Submit)
    assert submitted.quote.reference in chat.reply
    assert run_job(submitted.datasheet).content.startswith(b"%PDF")
    chat.send(send)
    assert stored(chat) == [1, 1, 1]
    assert "20 cv → 15 cv" in chat.say("15 cv")


@pytest.mark.parametrize("ending", ["não", "/cancelar", "1", "/start", "deixa pra lá", "ok, mas com furo 40"])
def test_nothing_but_a_yes_sends_it(ending):
    assert stored(priced("pt", "orçamento MD4", "2", "0", CONTACT, ending, **SALES)) == [0, 0, 0]


def test_a_quote_is_corrected_and_bad_answers_lose_nothing():
    chat = priced("pt", "orçamento MD4 furos 38 e 42")
    assert "número inteiro" in chat.say("2,5")
    assert "nada para orçar" in chat.say("0", "nenhum")
    assert "telefone" in chat.say("4", "Ana")
    assert "4 × jogo de buchas de reposição do MD4\nPeça de reposição: kit 9.81B" in chat.say("11 90000-0000")
    assert "Contato: Ana, 11 90000-0000" in chat.reply
    assert "35,90" in chat.reply
    assert "× acoplamento" not in chat.reply and "furos 38 e 42" in chat.reply
    chat.tap("Quantidade", "3")
    assert "3 × acoplamento Mademil MD4" in chat.reply
    assert "registrado" in chat.say("sim")
    assert stored(chat) == [1, 0, 0]


def test_a_quote_follows_the_size_on_show_and_never_vouches_for_one_that_fails():
    chat = priced("en", *PUMP["en"])
    chat.tap("MD4")
    assert "coupling MD4, code 9.81, bores Ø42" in chat.say("quote", "1", "0", CONTACT)
    assert "not approved" in chat.say("no", "quote MB28")
    assert "not checked against a drive" in chat.say("1", "0", CONTACT)


def test_both_sides_of_a_gearbox_go_in_one_quote():
    chat = priced("en", "belt conveyor, electric 10 cv 1750 rpm, gearbox 1:20, 8 h/day, 1 start/h", "both")
    chat.say("38", "38", "70", "70")
    assert chat.say("quote", "1", "0", CONTACT).count("1 × ") == 2


def test_quotes_are_limited_and_forgotten_with_what_is_unsent():
    chat = priced("en", **SALES)
    for _ in range(5):
        chat.say("quote MD4", "1", "0", CONTACT, "yes")
    assert chat.say("quote MD4").startswith("I take up to 5 quote requests")
    chat.now += 86_400
    other = Chat("en", *PUMP["en"], "quote", "1", "0", CONTACT, "yes", store=chat.store, person=2, **SALES)
    assert "how many?" in chat.say("quote MD4")
    chat.say("/forget", "yes")
    assert stored(other) == [1, 1, 1]


def test_a_channel_has_a_daily_limit_that_forgetting_does_not_lift():
    chat = priced("en", "quote MD4", "1", "0", CONTACT)
    with chat.store.db.transaction():
        for _ in range(200):
            chat.store.usage.add("quotes", "test", chat.now)
    assert chat.say("yes").startswith("Nothing was sent.\nI can't take any more")
    assert chat.say("/forget", "yes", "quote MD4").startswith("I can't take any more")


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("preco 9.74", "💰 MB42"),
        ("e do 9.74?", "💰 MB42"),
        ("e o 9.74?", "💰 MB42"),
        ("quanto?", "💰 MD4"),
        ("preciso de 2 mb42", "2 × MB42 = R$ 1.600,20"),
        ("e o mb42?", "💰 MB42"),
        ("tem 10 mb42 ai?", "10 × MB42 = R$ 8.001,00"),
        ("qnt fica 3 md4 e 2 mb42", "3 × MD4 + 2 × MB42 = R$ 4.300,20"),
        ("e 3 deles?", "3 × MD4 = R$ 2.700,00"),
        ("quanto custa a borracha do mb38", "💰 A lista não tem preço dessa peça"),
        ("preco do cubo do md4", "💰 Cubos 9.81/1: não consta"),
        ("preco 9.81B", "💰 Kit 9.81B: R$ 35,90"),
    ],
)
def test_a_price_is_that_of_what_was_asked(text, line):
    assert plain(priced("pt", "preco md4", text).reply).startswith(line)


def test_terms_are_referred_and_a_stock_of_no_is_none():
    assert "Frete, desconto" in priced("pt", "qual o frete do md4?").reply
    assert "sem estoque" in priced("pt", "preco md6", rows=[["Modelo", "Preço", "Estoque"], ["MD6", "9", "não"]]).reply


@pytest.mark.parametrize(
    ("texts", "quantity", "spares"),
    [
        (["me ve um orsamento de 2 md6"], [2], None),
        (["quote 4 x MD4 and 1 spare set"], [4], 1),
        (["orcamento so do kit do md6, 2 jogos"], [0], 2),
        (["cotar 2 md6 e 4 mb42"], [2, 4], None),
        (["cotar md6 e mb42", "2 e 4"], [2, 4], None),
        (["cotar md6 furo 40"], None, None),
        (["md6", "quote 3 please"], [3], None),
        (["md6", "orcamento de 3"], [3], None),
        (["md6", "orcamento 4512"], None, None),
        (["vou querer 2 do md4"], [2], None),
        (["preciso de 4 kit 9.83B, faz a cotacao"], [0], 4),
        (["cotar md6", "1.000"], [1000], None),
        (["cotar md6", "2 kits"], None, 2),
        (["cotar md6", "2 duzias"], [24], None),
        (["cotar md6", "meia duzia"], [6], None),
        (["cotar md6", "2 caixas"], None, None),
        (["cotar md6", "2", "0", CONTACT, "na vdd sao 5"], [5], 0),
        (["cotar md6", "2", "0", CONTACT, "make it 6"], [6], 0),
    ],
)
def test_counts_go_to_what_they_count(texts, quantity, spares):
    answers = priced("pt", *texts).state.answers
    assert (answers.get("quantity"), answers.get("spares")) == (quantity, spares)


def test_what_is_written_at_the_confirmation_changes_the_quote_or_goes_with_it():
    chat = priced("pt", "orcamento 10 md6", "0", CONTACT, "troca pelo md4 que tem em estoque")
    assert "10 × acoplamento Mademil MD4" in chat.reply and "A lista mostra só 4 em estoque" in chat.reply
    chat.say("ok, entrega em Campinas, furo 40", "sim")
    assert chat.all(Submit)[0].quote.remark.endswith("estoque · ok, entrega em Campinas, furo 40")
    assert chat.say("cotar md4", "1", "0", CONTACT, "nao manda nao, deixa pra la") == "Nada foi enviado."
    assert chat.say("cancela o pedido pfv").startswith("Não consigo cancelar")
    chat.say("/esquecer", "apagar tudo")
    assert stored(chat) == [0, 0, 0]


def test_the_cheapest_can_be_quoted_by_that_name():
    assert "Orçamento de MB42" in priced("pt", *PUMP["pt"], "orcamento do mais barato em estoque").reply


@pytest.mark.parametrize("note", ["frete por nossa conta", "chaveta de 12", "manda no whatsapp", "o md4 é urgente"])
def test_a_note_is_never_taken_for_another_request(note):
    assert priced("pt", "cotar 2 md4", "0", CONTACT, note).state.answers["remark"] == note


def at_the_confirmation(language):
    return priced(language, "/quote MD4", "2", "0", "Ana, (11) 90000-0000", **SALES)


@pytest.mark.parametrize(
    ("language", "text", "contact"),
    [
        ("pt", "o telefone tá errado, é 11 90000 0001", "Ana, 11 90000 0001"),
        ("en", "sorry, the phone is +55 11 90000-0001", "Ana, +55 11 90000-0001"),
        ("en", "ana@example.com", "Ana, (11) 90000-0000, ana@example.com"),
        ("pt", "CNPJ 12.345.678/0001-90", "Ana, (11) 90000-0000"),
        ("en", "copy in rui@example.com", "Ana, (11) 90000-0000"),
    ],
)
def test_only_a_correction_changes_the_contact(language, text, contact):
    chat = at_the_confirmation(language)
    chat.say(text)
    assert (chat.state.answers["contact"], chat.state.asking) == (contact, "send")


def test_another_person_is_asked_for_whole():
    chat = at_the_confirmation("pt")
    assert "contato completo" in chat.say("o contato tá errado, é o Rui 11 90000-0002")
    assert "Contato: Rui 11 90000-0002" in chat.say("Rui 11 90000-0002")


@pytest.mark.parametrize(
    ("language", "text", "form", "remark"),
    [
        ("pt", "espera, não manda ainda", "quote", None),
        ("en", "wait, don't send yet", "quote", None),
        ("pt", "deixa pra lá, o cliente desistiu", None, None),
        ("en", "never mind, thanks", None, None),
        ("pt", "deixa na portaria", "quote", "deixa na portaria"),
        ("pt", "aguardo retorno", "quote", "aguardo retorno"),
    ],
)
def test_a_quote_is_held_or_given_up_in_words(language, text, form, remark):
    chat = at_the_confirmation(language)
    chat.say(text)
    assert (chat.state.form, chat.state.answers.get("remark"), stored(chat)[0]) == (form, remark, 0)


@pytest.mark.parametrize(
    ("texts", "expected"),
    [
        (["cota pra mim 2 md4 e 3 kits de reparo"], [[2], 3, None, None]),
        (["preço md4", "cota 2 pra mim"], [[2], None, None, None]),
        (
            ["preço md4", "quero fechar 4 peças com 2 borrachas reserva, falar com Ana ana@example.com"],
            [[4], 2, "Ana ana@example.com", None],
        ),
        (
            ["RFQ: 12x MD4, contact Sara 11 90000-0000, delivery to Santos"],
            [[12], None, "Sara 11 90000-0000", "delivery to Santos"],
        ),
        (["hi, I would like a quote for 5 pcs of MD4 please"], [[5], None, None, None]),
        (["quote mb42", "2 plus one spare insert"], [[2], 1, None, None]),
    ],
)
def test_an_order_in_one_message(texts, expected):
    answers = priced("pt", *texts, **SALES).state.answers
    assert [answers.get(slot) for slot in ("quantity", "spares", "contact", "remark")] == expected


def test_a_dimension_is_no_quote():
    assert priced("pt", "cota L do MD4", **SALES).state.form != "quote"


def test_couplings_and_kits_are_summed_and_a_shortage_is_said():
    # 5 × 900 + 2 × 35.90, with four in stock.
    reply = plain(priced("pt", "quanto sai 5 md4 e 2 kits de reparo").reply)
    assert "= R$ 4.571,80" in reply
    assert "não cobre essa quantidade de MD4" in reply


@pytest.mark.parametrize(("language", "question"), [("pt", "qual o mais barato?"), ("en", "which is cheapest?")])
def test_the_cheapest_is_named_from_a_list_with_no_stock(language, question):
    reply = priced(language, *PUMP[language], question, rows=[row[:3] for row in ROWS]).reply
    assert "MB42" in reply.splitlines()[0]


@pytest.mark.parametrize(
    ("language", "texts"), [("pt", ["valor do mb42", "ops era o 38"]), ("en", ["price MB42", "no, 38"])]
)
def test_a_priced_size_is_corrected_by_its_number(language, texts):
    assert priced(language, *texts).reply.startswith("💰 MB38")


@pytest.mark.parametrize(
    ("language", "text", "said"),
    [("pt", "cadê meu pedido?", "Não acompanho"), ("en", "where's my quote?", "can't track")],
)
def test_a_sent_request_cannot_be_tracked(language, text, said):
    assert said in priced(language, text).reply


@pytest.mark.parametrize(
    ("language", "text", "quantity", "spares", "asking"),
    [
        ("pt", "opa são 4 peças não 2", 4, 1, "send"),
        ("en", "sorry, make it 4 pieces instead of 2", 4, 1, "send"),
        ("pt", "tira o jogo de reposição", 2, 0, "send"),
        ("en", "no spares", 2, 0, "send"),
        ("pt", "a borracha não pode ser nitrílica", 2, 1, "send"),
        ("pt", "mais 2", 2, 1, "quantity"),
        ("en", "add 2 more", 2, 1, "quantity"),
        ("pt", "manda 3 peças pra filial", 2, 1, "quantity"),
        ("pt", "pera, não manda ainda, vou ver com o cliente amanhã", 2, 1, "send"),
    ],
)
def test_a_count_at_the_confirmation_is_taken_or_asked_about(language, text, quantity, spares, asking):
    state = (chat := priced(language, "/quote MD4", "2", "1", CONTACT, text, **SALES)).state
    assert (state.answers["quantity"], state.answers["spares"], state.asking) == ([quantity], spares, asking)
    assert ("remark" in state.answers) == any(word in text for word in ("filial", "nitrílica"))
    assert stored(chat)[0] == 0


@pytest.mark.parametrize(
    ("text", "sent"),
    [("blz pode enviar", 1), ("ok, sim, manda", 1), ("yes, send it", 1), ("obrigado", 0), ("manda?", 0)],
)
def test_a_yes_in_several_words(text, sent):
    chat = at_the_confirmation("pt")
    chat.say(text)
    assert stored(chat)[0] == sent


@pytest.mark.parametrize(
    ("texts", "start"),
    [
        (["valor de 3 md4", "opa, na vdd são 5"], "5 × MD4 = R$ 4.500,00"),
        (["tem mb42 a pronta entrega? preciso de 20"], "20 × MB42 = R$ 16.002,00\n⚠️"),
        (["qoute md4 x3", "0", "how much is that in total?"], "3 × MD4 = R$ 2.700,00"),
        (["price on MB42 pls, not the MD4"], "💰 MB42: R$ 800,10 · 2 em estoque\nLista"),
    ],
)
def test_what_is_priced_follows_the_conversation(texts, start):
    assert plain(priced("pt", *texts, **SALES).reply).startswith(start)


def test_a_quote_is_given_up_at_any_question():
    chat = priced("en", "quote MD4", "a couple", **SALES)
    assert chat.state.answers["quantity"] == [2]
    assert chat.say("actually forget it, customer bought elsewhere") == "Cancelled."


@pytest.mark.parametrize(
    ("text", "quantity", "spares"),
    [
        ("quero orçar só a borracha do MB42, 6 unidades", [0], 6),
        ("orçamento da borracha do MB42, 6 peças", [0], 6),
        ("quote bushings for the MD4, 4 pieces", [0], 4),
        ("quote MD4 spares only, 2", [0], 2),
        ("orçamento só o MB42, sem borracha, 3 unidades", [3], None),
        ("orçamento acoplamento de borracha MB42, 6 unidades", [6], None),
        ("orçamento 2 jogos de bucha e 1 MD4", [1], 2),
        ("quote a spare MD4", None, None),
        ("orçamento de 2 cubos do MD4", None, None),
    ],
)
def test_a_count_is_of_what_was_asked_for(text, quantity, spares):
    answers = priced("pt", text, **SALES).state.answers
    assert (answers.get("quantity"), answers.get("spares")) == (quantity, spares)


@pytest.mark.parametrize(
    ("text", "spares", "remark"),
    [
        ("make it 3 and add one set of bushings", 1, None),
        ("muda pra 3 e coloca 2 jogos", 2, None),
        ("sorry, 3, no spares", 0, None),
        ("2 sets and 3 pieces, deliver to Houston", 2, "deliver to Houston"),
    ],
)
def test_both_counts_change_in_one_message(text, spares, remark):
    answers = priced("en", "/quote MD4", "2", "0", CONTACT, text, **SALES).state.answers
    assert (answers["quantity"], answers["spares"], answers.get("remark")) == ([3], spares, remark)


@pytest.mark.parametrize("text", ["cotação de 2 md4 com furo 35 e 38 com chaveta", "quote 2 MD4 with keyway, 35 bore"])
def test_a_keyway_in_a_request_is_a_note_and_opens_no_tool(text):
    answers = priced("pt", text, **SALES).state.answers
    assert answers["quantity"] == [2] and "35" in answers["remark"]


@pytest.mark.parametrize(
    ("language", "text", "line"),
    [
        ("en", "sorry, I need 3 not 2", "3 × Mademil coupling MD4"),
        ("pt", "na verdade é MD5", "2 × acoplamento Mademil MD5"),
        ("en", "oops, the e-mail is ana@example.org", "ana@example.org"),
    ],
)
def test_a_sent_request_is_corrected_by_another_that_names_it(language, text, line):
    chat = priced(language, "/quote MD4", "2", "0", CONTACT, "yes", **SALES)
    first = chat.all(Submit)[0].quote.reference
    assert first in chat.say(text) and line in chat.reply
    assert stored(chat)[0] == 1
    chat.say("yes")
    assert first in chat.all(Submit)[0].quote.remark and stored(chat)[0] == 2


def test_after_a_sent_request_a_duty_is_still_corrected_and_nothing_is_sent_twice():
    chat = priced("en", *PUMP["en"], "quote", "2", "0", CONTACT, "yes", **SALES)
    assert "20 cv → 15 cv" in chat.say("sorry, 15 cv")
    chat.say("yes")
    assert stored(chat)[0] == 1


def test_more_after_a_sent_request_asks_for_the_new_total():
    assert "new total" in priced("en", "/quote MD4", "2", "0", CONTACT, "yes", "add 2 more", **SALES).reply


def test_the_cheapest_is_that_of_the_duty_whatever_was_looked_up_since():
    chat = priced("pt", *PUMP["pt"])
    assert chat.say("e o md4 sai por quanto?").startswith("💰 MD4")
    assert "que atende: MB42" in chat.say("qual o mais barato?")
    assert "I need the duty" in priced("en", "price MD4", "anything cheaper?").reply


@pytest.mark.parametrize(("language", "command"), [("pt", "/orcamento"), ("en", "/quote")])
def test_the_size_that_a_quote_asked_for_opens_it(language, command):
    assert priced(language, command, "MB38", **SALES).state.asking == "quantity"


def test_a_lead_time_that_the_list_lacks_is_said_to_be_unknown():
    assert "não informa o prazo" in priced("pt", "qual o prazo do md4?").reply
    assert "no lead time" not in priced("en", "lead time on the MB38?").reply
