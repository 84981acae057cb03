"""The choices of a simulation. They stand here so that --help can show them without NumPy."""

from enum import StrEnum

YEARS_AHEAD = 3
USUAL_RUNS = 4000
USUAL_RISKS = (1.5, 2)


class Model(StrEnum):
    CLUSTERED = "clustered"
    POISSON = "poisson"
