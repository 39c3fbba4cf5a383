"""Try an exercise on every variant, to find faults in its key and to measure what guessing earns."""

from .blind import ExerciseScores, ModuleScores, blind_scores, module_scores
from .faults import audit_exercise, mistaken_answers, verdict_on

__all__ = [
    "ExerciseScores",
    "ModuleScores",
    "audit_exercise",
    "blind_scores",
    "mistaken_answers",
    "module_scores",
    "verdict_on",
]
