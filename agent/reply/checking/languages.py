"""The words of dates in some other languages, put into English so that the one scanner can read them."""

import re

from ....tools.text.words import MONTHS, WEEKDAYS

# Spanish, French, German, Polish, Portuguese, Italian and Romanian. Any that is also English is left out.
_MONTHS = (
    "enero janvier januar stycznia janeiro gennaio ianuarie;febrero février februar lutego fevereiro febbraio "
    "februarie;marzo mars märz marca março martie;abril avril kwietnia aprile aprilie;mayo mai maja maio maggio;"
    "junio juin juni czerwca junho giugno iunie;julio juillet juli lipca julho luglio iulie;agosto août sierpnia;"
    "septiembre septembre września setembro settembre septembrie;octubre octobre oktober października outubro "
    "ottobre octombrie;noviembre novembre listopada novembro noiembrie;diciembre décembre dezember grudnia "
    "dezembro dicembre decembrie"
)
_WEEKDAYS = (
    "lunes lundi montag;martes mardi dienstag;miércoles mercredi mittwoch;jueves jeudi donnerstag;"
    "viernes vendredi freitag;sábado samedi samstag;domingo dimanche sonntag"
)
_OTHERS = {
    "days": "días jours tage tagen dni dias giorni zile",
    "weeks": "semana semanas semaine semaines woche wochen tydzień tygodnie tygodni settimane săptămâni",
    "months": "mes meses mois monat monate monaten miesiąc miesiące miesięcy mês mesi",
    "tomorrow": "mañana demain jutro amanhã domani",
    "christmas": "navidad noël weihnachten",
    "easter": "pascua pâques ostern",
}
_ENGLISH = {
    word: english.lower()
    for english, words in (
        *zip(MONTHS, _MONTHS.split(";"), strict=True),
        *zip(WEEKDAYS, _WEEKDAYS.split(";"), strict=True),
        *_OTHERS.items(),
    )
    for word in words.split()
}
_WORD = re.compile(rf"(?:(?<=\d)(?: de|\.) )?\b({'|'.join(_ENGLISH)})\b(?: de(?= \d{{4}}))?")


def in_english(text: str) -> str:
    """Translate the dates in lower-case text. A unit stands for a count, since numbers are not translated."""

    def english(match: re.Match[str]) -> str:
        word = _ENGLISH[match[1]]
        is_counted = text[: match.start()].rstrip()[-1:].isdigit()
        return f" several {word}" if word in ("days", "weeks", "months") and not is_counted else f" {word}"

    return " ".join(_WORD.sub(english, text).split())
