"""Every form, by the name that a stored state uses."""

from bot.dialogue.coupling_form import CouplingForm
from bot.dialogue.field_forms import AlignmentForm, IdentifyForm, MachiningForm
from bot.dialogue.form import Form
from bot.dialogue.ring_form import RingForm
from bot.reading.result import Reading
from bot.reading.ring_names import is_about_couplings, is_about_rings

COUPLING = CouplingForm()
RING = RingForm()
MACHINING = MachiningForm()
FORMS: dict[str, Form] = {form.name: form for form in (COUPLING, RING, MACHINING, AlignmentForm(), IdentifyForm())}


def form_for(text: str, current: Form = COUPLING, *, is_busy: bool = False) -> Form:
    """The product that a message is about. In mid-conversation only naming the other one changes it."""
    if is_about_rings(text):
        return RING
    if current is COUPLING or is_about_couplings(text):
        return COUPLING
    return COUPLING if not is_busy and COUPLING.is_another_duty(COUPLING.read(text)) else current


def states_a_load(reading: Reading) -> bool:
    """A size named beside a load is part of a duty rather than a look-up."""
    return reading.mentions("power") or reading.mentions("torque")
