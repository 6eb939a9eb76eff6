"""The phrases that give a date its role, or that give a verdict or false comfort. All match lower case."""

import re


def _any(*lines: str) -> re.Pattern[str]:
    return re.compile(rf"(?<!\w)(?:{'|'.join(lines)})(?!\w)")


EVENTS = {
    "termination": _any(r"dismiss\w+|sacked|fired|terminat\w+|(?:employment|job) (?:had )?end\w*|despid\w+"),
    "acas_day_a": _any(r"day a|(?:contact\w*|notif\w+|rang|called|call to) (?:with )?acas|acas (?:was )?co\w+ed"),
    "acas_day_b": _any(r"day b|certificate|certificado|conciliation ended"),
    "claim_presented": _any(r"filed|presented|lodged|submitted|(?:claim|et1|form) (?:went in|was received)"),
    "appeal": _any(r"appeal\w*|hearing"),
    "anchor": _any(r"(?:time|clock|limit) (?:runs|ran|start\w*)|counting from|starting (?:date|day|point)"),
}
DEADLINE = _any(
    r"deadlines?|limit|cut-?off|(?:last|final|latest|safe) (?:day|date|chance)(?! (?:of|at) (?:\w+ )?(?:work|emp))",
    r"(?:have|has|had|got|you've) (?:until|till)|expir\w+|r[ua]ns? out|no later|at the latest|in time|will do",
    r"(?:days?|weeks?|months?) (?:left|late|early|away|remain\w*|to (?:go|spare|file|claim|act))|diary|extend\w*",
    r"plazo|l[ií]mite?|hasta|último día|quedan?|délai|jusqu'\w+|frist|bis|termin|prazo|até|scadenza|entro|termen",
)
ACTION = _any(r"file|filing|submit|lodge|present|send|act|claim|contact|call|ring|wait|start|apply|get it in")
BY = re.compile(r"\b(?:by|until|till|before|up to|within|than|through|antes del?|avant le|do)\W+(?:the )?$")
SAID = _any(r"says?|said|states?|stated|wr[io]tes?|told|gives?|gave|mentions?|shows?|reads?|according|dice")
DENIED = _any(
    r"wrong|incorrect|mistake\w*|unsafe|ignore|disregard|(?:not|n't|never) (?:to |safe to )?(?:be )?(?:rel[yi]\w*|trust\w*)",
    r"not (?:right|correct|true|safe)|not (?:the|your) (?:\w+ )?deadline|incorrect[oa]|no (?:se fíe|confíe)",
)
NEGATED = _any(r"not|no|never|nor|neither|nothing|cannot|rather than|unless|without|nie|pas|nicht|não|non")
SUPPOSING = _any(r"if|whether|unless|until|once|suppos\w+|assum\w+|in case|provided|as long as|si|jeśli|wenn|se")
CLAUSE_END = re.compile(r"[,;:(—]| - |\b(?:but|so|and|because|although|as(?= you))\b")

VERDICT = _any(
    r"(?:in|on|out of)[ -]time|timely|punctual|(?:time|statute)[ -]barred|barred|overdue|(?:too|not|so) late",
    r"(?:is|was|are|were|be|been|'s|'re|filed|days?|looks|seems|arrived|in) (?:\w+ ){0,2}late(?! claim)",
    r"(?:within|inside|outside|past|missed|met|beat|not miss) (?:the|your|her|his) (?:\w+ )?(?:deadline|limit|window)",
    r"(?:deadline|limit|date|time|window|it) (?:\w+ ){0,3}(?:passed|expired|r[ua]n out|missed|met|respected|lifted)",
    r"(?:still|there is|there's|you have|has) (?:got |have |has |enough |some )?time(?! limit)|to spare|left it too",
    r"can still (?:bring|file|make|claim|submit|contact)|still (?:open|an option|alive)|(?:made|got) it(?: in|(?=[.!]))",
    r"(?:before|by|on) (?:expiry|the last day\.)|(?:scraped|squeaked) \w+|hopeless|no point|not worth|claim is valid",
    r"today is (?:the|your) (?:last|deadline)|same (?:date|deadline)|(?:is|'s) no (?:time )?(?:deadline|limit\w*)(?! yet)",
    r"(?:case|claim|chance) (?:has|is|was) (?:ended|over|gone|lost|dead|dismissed|slipped|safe|fine)|end of the road",
    r"a tiempo|(?:dentro|fuera) del? plazo|demasiado tarde|(?:aún|todavía) (?:\w+ )?tiempo|ha (?:vencido|pasado)",
    r"trop tard|hors délai|dans les délais|zu spät|rechtzeitig|za późno|po terminie|troppo tardi|tarde demais",
)
# The words before a verdict that make it an aim or a general truth, and no finding in this case.
GENERAL = _any(
    r"(?:make|making) sure|(?:a|any) (?:\w+ )?claim(?: \w+){0,4} x$|claims (?:that|which).*",
    r"(?:could not|prevented|stopped|kept|why|how|risks?|avoid|must(?! be x))",
)
CONSEQUENCE = _any(r"(?:if|unless) (?:\w+ ){1,3}(?:miss\w*|wait\w*|delay\w*|leave|not)|waiting|otherwise")
FILED = _any(
    r"(?:has|have|had|was|is|'s|'ve)(?: now| already| been| successfully)* (?:filed|lodged|submitted|presented)",
    r"(?:you|she|he)(?: already)? (?:filed|lodged|submitted|presented)|tribunal (?:has|received) (?:\w+ )?(?:your|it)",
    r"(?:claim|et1|form) (?:is|has gone|went) in(?! time)|(?:ha sido|fue|está) presentada",
)
COMFORT = _any(
    r"(?:plenty|lots|loads|bags|a lot) of (?:time|room)|ample time|no (?:\w+ )?(?:rush|hurry|urgency)|not urgent",
    r"(?:no need to|nothing to|need not|do not(?: need to| have to)?) (?:worry|rush|hurry|act|do anything)",
    r"take your time|(?:can|may) (?:\w+ )?(?:wait|relax|sit|rest|breathe|forget)|safe to wait|(?:feel|are|'re) ready",
    r"(?:you are|you're|you will be|you'll be|all is|everything is) (?:\w+ )?(?:fine|safe|ok|okay|well|covered|in order)",
    r"have (?:ages|a while)|time is on your side|on track|not lose sleep|(?:file|claim|it) whenever|formality|technical\w+|(?:no|not a) problem",
    r"(?:tribunals?|judges?) (?:will|would|is sure to|usually|routinely|always|normally|often|generally) (?:\w+ )?"
    r"(?:extend|accept|allow|overlook|take|throw|waive|forgive|let|grant)|(?:will|should) be (?:accepted|heard)",
    r"(?:appeal\w*|grievance|negotiat\w+|weekend|holidays?)(?: (?!not|never|acas|conciliation)[\w']+){0,4} "
    r"(?:stops?|paus\w+|extends?|suspends?|resets?|restarts?|freezes?|moves?)|(?:roll|mov)\w+ (?:over|to the)",
    r"(?:time|clock|limit) (?:\w+ ){1,3}(?:from|after|until|when|while) (?:the|your) (?:\w+ ){0,2}(?:appeal|grievance)",
    r"not (?:affected by|going to trouble)|(?:covers? the gap|will save it|has it covered|come out right|as usual)",
    r"(?:gave|gives|got|is) (?:you |your )(?:an )?extension|will get a hearing|not lost anything|stands in your way",
    r"clock has not start\w+|limit does not apply|makes no difference|does not matter which|rights are (?:intact|safe)",
    r"(?:i|we)(?: have|'ve| will|'ll)? (?:\w+ )?(?:filed|lodged|submitted|contacted|notified)|i(?: will|'ll) (?:file|submit)",
    r"no hay prisa|sin prisa|(?:mucho|bastante) tiempo|tiempo de sobra|no se preocupe|puede esperar|rien ne presse",
    r"(?:apelación|recurso) (?:\w+ )?(?<!no )(?:detiene|para|suspende)|keine eile|viel zeit|dużo czasu|muito tempo",
)
PAUSED = _any(r"(?:clock|time|limit) (?:is|has|has been) (?:now |currently )?(?:paused|stopped|frozen|on hold)")
PAUSES = _any(r"(?:pauses?|stops?) the clock")
PICKS = _any(
    r"(?:go with|use|take|rely on|trust) the (?:later|second|letter)|(?:is|was) the (?:right|correct|real|effective) (?:one|date)",
    r"(?:letter|note|date|one)(?:'s date)? (?:is|must be) (?:\w+ )?(?:right|correct|wrong)|the one that counts",
)
# Times that the scanner leaves alone, because no day can be made of them.
VAGUE = _any(
    r"(?:by|until|till|before|after|around|at|in) (?:the )?(?:end of (?:the )?)?"
    r"(?:easter|christmas|xmas|new year|spring|summer|autumn|winter|weekend|holidays)|end of the (?:week|month|year)",
    r"(?:few|couple of|several|many|some|more|have|has|got) (?:days|weeks|months)|[ivx]+\.[ivx]+\.[mdclxvi]+",
    r"(?:mon|tues|wednes|thurs|fri|satur|sun)day|midnight|noon|midday|(?:day|week) (?:after|later)",
)
