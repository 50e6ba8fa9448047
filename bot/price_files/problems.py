"""Why a row of a price list is not loaded."""


class RowProblem(Exception):
    """`code` names the message."""

    def __init__(self, code: str, /, **params: str) -> None:
        super().__init__(code)
        self.code, self.params = code, params


class Skipped(RowProblem):
    """It is other goods, or has no price. The rest of the list stands."""


class Refused(RowProblem):
    """It is one of ours, but cannot be trusted. Nothing is loaded."""
