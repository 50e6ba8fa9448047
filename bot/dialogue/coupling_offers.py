"""What can be offered before a coupling's questions are over: likely shafts, and a size that is already certain."""

from bot.drives.drive import SHAFTS, Drive, Side, hardest_service, lightest_service
from bot.reading.result import Answers
from engine import CouplingAnswer, with_usual_shaft
from engine.motors import usual_shaft
from engine.standards import standards
from engine.torques import shear_stress

_SHAFTS_OFFERED = 8
# Few shafts are stressed more than this by their running torque.
_THINNEST_SHAFT_MPA = 45


def usual_motor_shaft(drive: Drive) -> float | None:
    if drive.driver != "electric" or not (drive.power_cv and drive.rpm):
        return None
    usual = usual_shaft(drive.power_cv, drive.rpm)
    return usual.shaft_mm if usual else None


def likely_shafts(drive: Drive, slot: str) -> list[float]:
    """Common diameters that suit the torque; for a motor, its usual shaft first."""
    side: Side = next((side for side in drive.sides if slot in SHAFTS[side]), "none")
    torque, diameters = drive.running_torque_nm(side), standards().shaft_diameters
    if torque is None:
        return [diameter for diameter in diameters if diameter >= 24][:_SHAFTS_OFFERED]
    strong = [diameter for diameter in diameters if shear_stress(torque, diameter) <= _THINNEST_SHAFT_MPA]
    offered = strong[:_SHAFTS_OFFERED] if len(strong) >= _SHAFTS_OFFERED else list(diameters[-_SHAFTS_OFFERED:])
    usual = usual_motor_shaft(drive) if slot == "driver_shaft" else None
    return list(dict.fromkeys([usual, *offered]))[:_SHAFTS_OFFERED] if usual else offered


def early_answers(answers: Answers, missing: list[str]) -> list[CouplingAnswer]:
    """The results for the hardest service, if the lightest gives the same sizes and nothing needs a question."""
    service = [slot for slot in missing if slot in hardest_service()]
    if not service or any(slot not in service and not slot.endswith("shaft") for slot in missing):
        return []
    lightest: Answers = lightest_service()
    hard, light = Drive(**answers), Drive(**{slot: lightest[slot] for slot in service} | answers)
    results = [with_usual_shaft(hard.select(side)) for side in hard.sides]
    sizes = [with_usual_shaft(light.select(side)).recommended for side in light.sides]
    return results if all(sizes) and sizes == [result.recommended for result in results] else []
