"""Regular expressions for the parts of a written date."""

from ..text.words import MONTHS

RAISED_FIGURES = "[⁰¹²³⁴-⁹]+"
DAY = r"\d\d?(?:st|nd|rd|th)?"
MONTH = "(?:" + "|".join([*MONTHS, "Sept", *(month[:3] for month in MONTHS)]) + r")\b"
