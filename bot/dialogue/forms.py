"""Every form, by the name that a stored state uses."""

from bot.dialogue.coupling_form import CouplingForm
from bot.dialogue.field_forms import AlignmentForm, IdentifyForm, MachiningForm
from bot.dialogue.form import Form
from bot.dialogue.ring_form import RingForm

COUPLING = CouplingForm()
RING = RingForm()
MACHINING = MachiningForm()
FORMS: dict[str, Form] = {form.name: form for form in (COUPLING, RING, MACHINING, AlignmentForm(), IdentifyForm())}
