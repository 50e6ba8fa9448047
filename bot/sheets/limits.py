"""What a spreadsheet may be, and the error for one that is not."""

SHEET_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm")
MAX_BYTES = 10 * 2**20
MAX_UNPACKED_BYTES = 50 * 2**20
MAX_ROWS = 20_000
MAX_COLUMNS = 100
MAX_CELLS = 600_000
# Room for a title and the header, above the drives.
HEADER_ROWS = 30


class SheetError(Exception):
    """The whole file is refused. `code` names the message."""

    def __init__(self, code: str, **params: str | float) -> None:
        super().__init__(code)
        self.code, self.params = code, params


def too_many_rows() -> SheetError:
    return SheetError("too_many_rows", rows=MAX_ROWS, columns=MAX_COLUMNS, cells=MAX_CELLS)
