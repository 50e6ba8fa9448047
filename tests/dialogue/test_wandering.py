"""Whatever is typed or tapped, in any order and on however old a message, gets a valid reply."""

import random

import pytest

from bot.dialogue.events import Submit, Tap, Text
from tests.support.chat import Chat
from tests.support.prices import store_with_prices

TEXTS = """
bomba centrífuga elétrico 20 cv 1750 rpm 14 h/dia 10 partidas eixos 42 e 35
anel eixo 130 10000 Nm pico 2 SAE 1045 largura 300
esteira elétrico 10 cv 1750 rpm redutor 1:20 8 h/dia 1 partida | os dois | 15 cv | MD6 | MB38 serve?
anel 130x180 | 9.81B
/alinhamento | /calcos | /calcos reverso | /falha | /equivalente | /preco | /orcamento | /voltar | /cancelar
/start | /idioma en
rotex 38 | normex | lovejoy | rotex ou hrc 150 | L100 hytrel | a garra quebra | derrete | quanto custa?
cotar 2 md6 e mb42 | cotar anel 130x180 | preço do kit | e 3 deles? | sim | não | não sei | 0 | 1 | 2 e 4 | 2 kits
38 | 150 | 320 e 669 | 1750 | 200 Nm
0,06 0,42 0,36 | 6 42 36 | 0,42 | 3h 0,1 9h 0,2 | -0,08 | -0,1 -0,2 | 0,05/100 | 0,3 mm | 0,5°
ana@example.com | 1750 rpm | ?
"""


def wander(seed, steps):
    chance, texts = random.Random(seed), [text.strip() for text in TEXTS.strip().replace("\n", "|").split("|")]
    chat, seen = Chat("pt", "/start", store=store_with_prices()), []
    for number in range(1, steps):
        seen += chat.buttons.values()
        kind, text, asking = chance.random(), chance.choice(texts), chat.state.asking
        if kind < 0.45:
            chat.send(Tap(data=chance.choice(list(chat.buttons.values()) if kind < 0.38 else seen)))
        elif kind < 0.5:
            chat.send(Text(text=text, message_id=chance.randint(max(1, number - 3), number), is_edit=True))
        else:
            assert chat.write(number, text)
        assert asking == "send" or not chat.all(Submit)


@pytest.mark.parametrize("seed", range(10))
def test_wandering_among_the_tools(seed):
    wander(seed, 300)
