"""The columns of the statistics table: the words that the tables and the rule files share."""

PERSONS = ("passengers", "employees", "level_crossing_users", "others", "unauthorised_persons")
#: The measure of a network's size, and of its exposure to risk.
TRAIN_KM = "train_km"
TRAFFIC = (TRAIN_KM, "passenger_train_km", "passenger_km")
DISTANCES = (*TRAFFIC, "track_km")
BASE_QUANTITIES = (*DISTANCES, "level_crossings")
ACCIDENT_COUNTS = ("significant_accidents", "level_crossing_accidents", "rolling_stock_accidents")


def killed(persons: str) -> str:
    return f"{persons}_killed"


def seriously_injured(persons: str) -> str:
    return f"{persons}_seriously_injured"


CASUALTIES = tuple(harm(persons) for persons in PERSONS for harm in (killed, seriously_injured))
STATISTICS = (*BASE_QUANTITIES, *CASUALTIES, *ACCIDENT_COUNTS)

RATES = ("nrv", "cst")
#: NRVs, CSTs and observations are all read and shown per billion units.
BILLION = 10**9


def in_words(column: str) -> str:
    """For example: "passenger train-km" for passenger_train_km."""
    return column.replace("_km", "-km").replace("_", " ")
