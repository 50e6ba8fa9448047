"""What every engine module builds on: frozen models and the data folder."""

import tomllib
from pathlib import Path
from typing import Any

from pydantic import BaseModel, ConfigDict

_PACKAGED = Path(__file__).parent / "_data"
# An editable install has no packaged copy and reads the checkout's folder.
DATA_DIR = _PACKAGED if _PACKAGED.is_dir() else Path(__file__).parent.parent / "data"


class Model(BaseModel):
    """Immutable, and strict about field names: a misspelt one must never be ignored."""

    model_config = ConfigDict(frozen=True, extra="forbid")


def read_data(name: str | Path) -> dict[str, Any]:
    return tomllib.loads((DATA_DIR / name).read_text(encoding="utf-8"))
