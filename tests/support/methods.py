"""The names of the methods, by family."""

AREA_METHODS = ("moment-area", "conjugate-beam")
THREE, SLOPE, CROSS, COLUMN = END_MOMENT_METHODS = (
    "three-moment",
    "slope-deflection",
    "moment-distribution",
    "column-analogy",
)
