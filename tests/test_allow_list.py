import pytest

from bot.allow_list import AllowList


@pytest.mark.parametrize(
    "typed", ["+55 11 98765-4321", "(11) 98765-4321", "11 98765 4321", "5511987654321", "011 8765-4321", "11987654321"]
)
def test_a_phone_as_people_type_it_with_or_without_the_ninth_digit(typed):
    allowed = AllowList.parse(f"7000000001, {typed}")
    assert allowed.has_phone("5511987654321") and allowed.has_phone("551187654321")
    assert not (allowed.has_phone("5521987654321") or allowed.has_phone("") or allowed.opens_web)


def test_a_telegram_id_opens_no_phone_and_a_mobile_no_landline():
    allowed = AllowList.parse("1133334444 123456789; (11) 93333-5555, WEB")
    assert allowed.telegram_ids == {1133334444, 123456789}
    assert not (allowed.has_phone("551133334444") or allowed.has_phone("551133335555"))
    assert allowed.opens_web


@pytest.mark.parametrize("typed", ["98765-4321", "@ana", ",", "+"])
def test_what_names_nobody_is_refused(typed):
    with pytest.raises(ValueError):
        AllowList.parse(typed)
