"""A fault of the harvester's own, as a problem.

Anyone in an organisation can write the input, so no one file may stop the whole catalogue.
"""

from harvester.model.codes.reading import INTERNAL_FAULT
from harvester.model.problems import Origin, Problem


def internal_fault(origin: Origin, task: str, error: Exception) -> Problem:
    # The error's own text could quote what is not to be published.
    message = f"The harvester failed to {task} ({type(error).__name__}). The rest was built."
    return INTERNAL_FAULT.at(origin, message, "Report this to its maintainers, with the file.")
