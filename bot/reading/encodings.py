"""Text files that are UTF-8, Windows-1252, or a mix of both."""

import codecs

# The `errors` argument that reads any byte that is not UTF-8 as Windows-1252.
OR_WINDOWS_1252 = "acopla_windows_1252"


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeDecodeError):
        raise error
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error(OR_WINDOWS_1252, _as_windows_1252)
