"""Every form, by the name that a stored state uses."""

from bot.dialogue.coupling_form import CouplingForm
from bot.dialogue.equivalent_form import EquivalentForm
from bot.dialogue.failure_form import FailureForm
from bot.dialogue.field_forms import AlignmentForm, IdentifyForm, MachiningForm
from bot.dialogue.form import Form
from bot.dialogue.quote_form import QuoteForm
from bot.dialogue.ring_form import RingForm
from bot.dialogue.shims_form import ShimsForm

COUPLING = CouplingForm()
RING = RingForm()
MACHINING = MachiningForm()
EQUIVALENT = EquivalentForm()
QUOTE = QuoteForm()
# Each can start from nothing, by the command of its name.
TOOLS: dict[str, Form] = {
    form.name: form for form in (MACHINING, AlignmentForm(), IdentifyForm(), ShimsForm(), FailureForm(), EQUIVALENT)
}
FORMS: dict[str, Form] = {form.name: form for form in (COUPLING, RING, QUOTE)} | TOOLS
