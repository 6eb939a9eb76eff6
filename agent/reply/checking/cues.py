"""The phrases that give a date its role, or that give a verdict or false comfort. All match lower case."""

import re


def _any(lines: str) -> re.Pattern[str]:
    return re.compile(rf"(?<!\w)(?:{'|'.join(map(str.strip, lines.splitlines()))})(?!\w)")


EVENTS = {
    "termination": _any(r"dismiss\w+|sacked|fired|terminat\w+|(?:employment|job) (?:had )?end\w*|despid\w+"),
    "acas_day_a": _any(r"day a|(?:contact\w*|notif\w+|rang|called) acas|acas (?:was )?contact\w*|call on"),
    "acas_day_b": _any(r"day b|certificate|certificado|conciliation ended"),
    "claim_presented": _any(r"filed|presented|lodged|submitted|(?:claim|filing|et1) (?:went in|on)"),
    "appeal": _any(r"appeal\w*|hearing|apela\w+"),
    "anchor": _any(r"(?:time|clock|limit) (?:runs|ran|start\w*)|counting from|starting (?:date|day|point)"),
}
DEADLINE = _any(r"""deadlines?|limit|cut-?off|(?:last|final|latest|safe) (?:day|date|chance)(?! of| at)
    (?:have|has|had|got|you've) (?:until|till)|expir\w+|r[ua]ns? out|no later|at the latest|in time|will do
    (?:days?|weeks?|months?) (?:left|late|early|away|remain\w*|to (?:go|spare|file|claim|act))|diary|extend\w*
    as late as|plazo|límite|hasta|último día|quedan?|délai|jusqu'\w+|frist|bis|termin|prazo|até|entro""")
IS_THE_LIMIT = re.compile(r",? (?:\w+ ){0,2}(?:is|was|as|be) \w+ (?:deadline|last day(?! of| at)|limit)")
THE_LIMIT_IS = re.compile(r"(?:deadline|last day(?! of| at))[\w ]* (?:is|was)[\w ]*,? $")
ACTION = _any(r"file|filing|submit|lodge|present|send|act|claim|contact|call|ring|wait|start|apply|get it in")
BY = re.compile(r"\b(?:by|until|till|before|up to|within|later than|antes del?|avant le)\W+(?:the )?$")
SAID = _any(r"says?|said|states?|stated|wr[io]tes?|told|gives?|gave|mentions?|shows?|reads?|according|dice")
DENIED = _any(r"""(?:is|was|are|'s|be|it|looks) (?:simply |plainly )?(?:wrong(?! to [^s])|incorrect|mistaken)
    unsafe|ignore|disregard|(?:not|never) (?:to |safe to )?(?:be )?(?:rel[yi]\w*|trust\w*)|incorrect[oa]
    not (?:right|correct|true|safe)|not (?:the|your) (?:\w+ )?deadline|no (?:se fíe|confíe)""")
NEGATED = _any(r"not|no|never|nor|neither|nothing|cannot|rather than|unless|without|nie|pas|nicht|não|non")
SUPPOSING = _any(r"if|whether|unless|until|once|suppos\w+|assum\w+|in case|provided|as long as|si|jeśli|wenn")
CLAUSE_END = re.compile(r"[,;:(—]| - |\b(?:but|so|and|because|although|as(?= you))\b")
VERDICT = _any(r"""(?:in|on|out of)[ -]time|timely|punctual|barred|overdue|(?:too|not) late|to spare
    (?:is|was|are|were|be|been|'s|'re|filed|days?|looks|seems|arrived|in) (?:\w+ ){0,2}late(?! claim)
    (?:within|inside|outside|past|missed|met|beat|not miss|made) (?:the|your) (?:\w+ )?(?:deadline|limit|cut)
    (?:arrived|went in|was \w+ed|you \w+ed(?: it)?) (?:\w+ )?(?:before|after|on) the (?:deadline|cut|last day)
    (?:deadline|limit|date|time|window|it) (?:\w+ ){0,3}(?:passed|expired|r[ua]n out|missed|met|respected)
    (?:still|there is|there's|you have|has) (?:got |have |has |enough |some )?time(?! limit)|left it too
    can still (?:bring|file|make|claim|submit|contact)|still (?:open|an option|alive)|before expiry|hopeless
    (?:made|got) it(?: in|(?=[.!]))|(?:scraped|squeaked) \w+|no point|not worth \w+ing|claim is valid
    today is \w+ (?:last|deadline)|(?:is|'s) no (?:time )?(?:deadline|limit\w*)(?! yet)
    been lifted|end of the road
    (?:case|claim|chance) (?:has|is|was) (?:ended|over|gone|lost|dead|dismissed|slipped|safe|fine)
    ended for you|has (?:bolted|sailed)|lives to fight|door (?:is|has) (?:closed|shut)|missed the boat
    a tiempo|(?:dentro|fuera) del? plazo|demasiado tarde|(?:aún|todavía) (?:\w+ )?tiempo|ha (?:vencido|pasado)
    trop tard|hors délai|dans les délais|zu spät|rechtzeitig|za późno|po terminie|troppo tardi""")
# The words before a verdict that make it an aim or a general truth, and no finding in this case.
GENERAL = _any(r"""(?:make|making) sure|(?:a|any) (?:\w+ )?claim(?: \w+){0,4} $|claims (?:that|which)|even
    could not|prevented|stopped|kept|why|how|risks?|avoid|being|must(?! be $)
    to (?!say|be |have)(?:\w+ ){1,5}$|(?:start|contact|act|fil|gett|do)ing (?:(?!was|is)\w+ ){0,3}$""")
CONSEQUENCE = _any(r"if(?! you ask)|unless|waiting|otherwise|by then")
FILED = _any(r"""(?:has|have|had|was|is|'s|'ve)(?: now| already| been)* (?:filed|lodged|submitted|presented)
    (?:you|she|he)(?: already)? (?:filed|lodged|submitted|presented)|tribunal (?:has|received) (?:your|it)
    (?:claim|et1|form) (?:is|has gone|went) (?:now |already )?(?:in(?=[.,!])|with the)|\w+ presentad[oa]""")
_TIME = r"(?:deadline|tim[ei]|limit|date|delay|late|plazo|fecha|\b(?:it|that|this)\b)"
COMFORT = _any(rf"""(?:plenty|lots|loads|bags|a lot) of (?:time|room)|ample time|not urgent|take your time
    no (?:\w+ )?(?:rush|hurry|urgency|prisa)|until you \w+ ready|have (?:ages|a while)|time is on your
    (?:no need to|nothing to|need not|do not(?: need to| have to)?) (?:rush|hurry|act|do anything)
    (?:(?:need to|nothing to|not|not have to) worry|no se preocupe)(?! (?:about|por|if) (?!.{{,12}}{_TIME}))
    (?:can|may) (?:\w+ )?(?:wait|relax|sit|rest|breathe|forget|leave it)|safe to wait|on track|not lose sleep
    (?:you are|you're|you will be|you'll be|all is|everything is) (?:\w+ )?(?:fine|safe|ok|okay|well|in order)
    (?:file|claim|it) whenever|formality|technicality|only technically|(?:no|not a) problem
    will not matter|with as usual
    (?:tribunal|judge)s? (?:will|would|usually|routinely|always|often) (?:\w+ )?(?:extend|accept|allow|let)
    (?:will|should) be (?:accepted|heard)|tribunals? \w+ (?:overlook|take it|throw|waive|forgive)
    (?:appeal|grievance|weekend)(?: (?!not|never|acas)\w+){{0,4}} (?:stop|pause|extend|suspend|reset|freeze)s?
    (?:roll|mov)(?:e?s|ed) (?:over|to)|(?:file|claim|wait) (?:for|until|after) \w+ (?:appeal|grievance|result)
    (?:time|clock|limit) (?:\w+ ){{1,3}}(?:from|after|until|when|while) (?:the|your) (?:\w+ ){{0,2}}appeal
    not (?:affected by|going to trouble)|covers? the gap|will save it|has it covered|come out right
    (?:gave|gives|got|is) your? (?:an )?extension|will get a hearing|not lost anything|nothing stands
    clock has not start\w+|limit does not apply|makes no difference|rights are intact|acas is optional
    (?:i|we)(?: have|'ve)? (?:\w+ )?(?:filed|lodged|submitted|contacted|notified)|i(?: will|'ll) file
    (?:hr|employer) (?:is|was) (?:right|correct)|no hay (?:\w+ )?prisa|(?:mucho|bastante) tiempo|de sobra
    puede esperar|apelación (?:detiene|suspende)|rien ne presse|keine eile|dużo czasu""")
PAUSED = _any(r"(?:clock|time|limit) (?:is|has|has been) (?:now )?(?:paused|stopped|frozen|on hold)")
PICKS = _any(r"""(?:go with|use|take|trust|work from) (?:the|your) (?:later|second|letter|note)|more reliable
    (?:is|was) the (?:right|correct|real|effective) (?:one|date)|(?:date|one) (?:applies|that counts)
    (?:letter|note|date|one) (?:is|must be) (?:\w+ )?(?:right|correct|wrong)""")
# A slot's date, taken up again by a pronoun, could be given another action or claim.
THAT_DATE = _any(r"by then|(?:that|this) (?:date|day|deadline)|(?:that|this) is (?:when|the (?:date|day))")
SHARED = _any(r"same (?:date|deadline|goes|applies)|(?:date|deadline) \w+(?: to)? both")
IS_YOURS = _any(r"(?:that|this|which)(?: date)?(?: is|'s) (?:now )?(?:your|the) (?:deadline|last day)")
# Times that the scanner leaves alone, because no day can be made of them.
VAGUE = _any(r"""(?:by|until|till|before|after|around|in) (?:the )?(?:easter|christmas|new year|holidays)
    (?:by|until|till|in) (?:the )?(?:spring|summer|autumn|winter|weekend)|end of the (?:week|month|year)
    (?<!hard )(?:few|couple of|several|many|some|more|extra|have|has|got) (?:days|weeks|months)|[ivx]+\.[ivx]+
    (?:mon|tues|wednes|thurs|fri|satur|sun)day|midnight|noon|midday|\w*[一二两三四五六七八九十]个?[月日天周]\w*""")
