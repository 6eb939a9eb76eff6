"""Regular expressions for the parts of a written date."""

from ..text.words import MONTHS

DAY = r"\d\d?(?:st|nd|rd|th)?"
MONTH = "(?:" + "|".join([*MONTHS, "Sept", *(month[:3] for month in MONTHS)]) + r")\b"
