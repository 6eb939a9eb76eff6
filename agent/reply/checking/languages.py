"""The words of dates in some other languages, put into English so that the one scanner can read them."""

import re

# English first, then Spanish, French, German, Polish, Portuguese, Italian and some Romanian and Russian.
_TABLE = """january enero janvier januar stycznia janeiro gennaio ianuarie января; monday lunes lundi montag;
february febrero février februar lutego fevereiro febbraio februarie февраля; tuesday martes mardi dienstag;
march marzo mars märz marca março martie марта; april abril avril kwietnia aprile aprilie апреля;
may mayo mai maja maio maggio мая; june junio juin juni czerwca junho giugno iunie июня;
july julio juillet juli lipca julho luglio iulie июля; august agosto août sierpnia августа;
september septiembre septembre września setembro settembre septembrie сентября; friday viernes vendredi;
october octubre octobre oktober października outubro ottobre octombrie октября; thursday jueves jeudi;
november noviembre novembre listopada novembro noiembrie ноября; wednesday miércoles mercredi mittwoch;
december diciembre décembre dezember grudnia dezembro dicembre decembrie декабря; saturday sábado samedi;
days días jours tage tagen dni dias giorni zile дней дня; sunday domingo dimanche sonntag;
weeks semana semanas semaine semaines woche wochen tydzień tygodnie tygodni settimane недели недель;
months mes meses mois monat monate monaten miesiąc miesiące miesięcy mês mesi месяц месяца месяцев;
tomorrow mañana demain jutro amanhã domani; christmas navidad noël weihnachten; easter pascua pâques ostern"""
_ENGLISH = {word: row.split()[0] for row in _TABLE.split(";") for word in row.split()[1:]}
# "The days" and "the end of the week" count nothing.
_WORD = re.compile(rf"(?:(?<=\d)(?: de|\.) )?(?<!los )\b({'|'.join(_ENGLISH)})\b(?: de(?= \d{{4}}))?")


def in_english(text: str) -> str:
    """Translate the dates in lower-case text. A number in words is not translated, so is "several"."""
    text = _WORD.sub(lambda match: f" ~{_ENGLISH[match[1]]}", re.sub(r"fin(?:es)? de semana", "finde", text))
    text = re.sub(r"(?<!\d )~(?=days|weeks|months)", "several ", " ".join(text.split()))
    return text.replace("~", "")
