"""Meta's two rates."""

from bot.store.pace import Window

# Half of Meta's 80, which counts the messages that come in too.
MOST_A_SECOND = 40
# One person gets a message every 6 seconds, with a burst lent in advance. Meta lends 45; this leaves a margin.
_SECONDS_EACH, _BURST = 6, 40
# As many as ten minutes allow, which is how long send times are kept.
_REMEMBERED = 100
# A leaking bucket, written as windows: each message beyond the burst needs six seconds more.
ONE_PERSON = (
    *(Window(sends, (sends - _BURST + 1) * _SECONDS_EACH) for sends in range(_BURST, _REMEMBERED)),
    Window(_REMEMBERED, _REMEMBERED * _SECONDS_EACH),
)
