"""Every form, by the name that a stored state uses."""

from bot.dialogue.coupling_form import CouplingForm
from bot.dialogue.form import Form

COUPLING = CouplingForm()
FORMS: dict[str, Form] = {form.name: form for form in (COUPLING,)}
