"""Selections from flags or from a file of requests."""

import time
from argparse import Namespace
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pydantic import BaseModel

from bot.commands.json_lines import parse_line, request_lines
from bot.commands.output import CommandError, error_json, error_text, print_json
from bot.commands.stored import prices_if_any
from bot.dialogue.form import TAG
from bot.dialogue.forms import FORMS
from bot.jobs.tasks import run_job
from bot.reading.fields import COUPLING_FIELDS, RING_FIELDS, SHIM_FIELDS, read_fields
from bot.reading.result import SlotReader
from bot.views import coupling_result, ring_result
from bot.views.markup import to_plain
from bot.views.prices import result_lines
from bot.views.shims import plane_text
from bot.views.summary import Part, datasheet_job
from bot.views.voice import Markup, Voice, below_headline
from engine import CouplingRequest, RequestError, RingRequest, ShimRequest, select_coupling, select_ring, shim_moves


@dataclass(frozen=True)
class Selector:
    # The product that it sizes, which has a datasheet and a price. None for a mere calculation.
    form: str | None
    request: type[BaseModel]
    readers: Mapping[str, SlotReader]
    select: Callable[[Mapping[str, Any]], Any]
    text: Callable[[Voice, Any], Markup]

    def run(self, args: Namespace, t: Voice) -> int:
        flags = {name: value for name in self.request.model_fields if (value := getattr(args, name)) is not None}
        if args.requests:
            if flags or args.pdf:
                raise CommandError(t.plain("cli.requests_or_flags"))
            self._answer_lines(args.requests, t)
            return 0
        try:
            answer = self.select(read_fields(flags, self.readers))
            tag = read_fields({"tag": args.tag}, {"tag": TAG.reader})["tag"]
        except RequestError as error:
            if not args.json:
                raise CommandError(error_text(t, error)) from None
            print_json(error_json(t, error))
            return 2
        if args.pdf and self.form:
            job = datasheet_job(self.form, [Part(answer)], tag, time.time())
            product = run_job(job.model_copy(update={"language": t.language}))
            Path(args.pdf).write_bytes(product.content or b"")
        if args.json:
            print_json(answer.model_dump(mode="json"))
        else:
            size = FORMS[self.form].size_of(answer) if self.form else None
            offer = result_lines(t, prices, answer, size) if size and (prices := prices_if_any(t)) else None
            print(to_plain(below_headline(self.text(t, answer), offer)))
        return 0

    def _answer_lines(self, name: str, t: Voice) -> None:
        for line in request_lines(name):
            try:
                print_json(self.select(read_fields(parse_line(line), self.readers)).model_dump(mode="json"))
            except RequestError as error:
                print_json(error_json(t, error))


COUPLINGS = Selector("coupling", CouplingRequest, COUPLING_FIELDS, select_coupling, coupling_result.result_text)
RINGS = Selector("ring", RingRequest, RING_FIELDS, select_ring, ring_result.result_text)
SHIMS = Selector(None, ShimRequest, SHIM_FIELDS, shim_moves, plane_text)
