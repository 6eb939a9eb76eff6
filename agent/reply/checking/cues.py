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
    not (?:right|correct|true|safe)|not (?:the|your) (?:\w+ )?deadline|not a date|no (?:se fíe|confíe)""")
NEGATED = _any(r"not|no|never|nor|neither|nothing|cannot|rather than|unless|without|nie|pas|nicht|não|non")
SUPPOSING = _any(r"if|whether|unless|until|once|suppos\w+|assum\w+|in case|provided|as long as|si|jeśli|wenn")
CLAUSE_END = re.compile(r"[,;:(—]| - |\b(?:but|so|and|because|although|as(?= you))\b")
VERDICT = _any(r"""(?:in|on|out of)[ -]time|timely|punctual|barred|overdue|(?:too|not) late|to spare|hopeless
    (?:is|was|are|were|be|been|'s|'re|filed|days?|looks|seems|arrived|in) (?:\w+ ){0,2}late(?! claim)|no point
    (?:within|inside|outside|past|missed|met|beat|not miss|made) (?:the|your) (?:\w+ )?(?:deadline|limit|cut)
    (?:arrived|went in|was \w+ed|you \w+ed(?: it)?) (?:\w+ )?(?:before|after|on) the (?:deadline|cut|last day)
    (?:deadline|limit|date|time|window|it) (?:\w+ ){0,3}(?:passed|expired|r[ua]n out|missed|met|respected)
    (?:still|there is|there's|you have|has) (?:got |have |has |enough |some )?time(?! limit)|left it too
    can still (?:bring|file|make|claim|submit|contact)|still (?:open|an option|alive)|before expiry|a tiempo
    (?:made|got) it(?: in|(?=[.!]))|(?:scraped|squeaked) \w+|not worth \w+ing|today is \w+ (?:last|deadline)
    (?:is|'s) no (?:time )?(?:deadline|limit\w*)(?! yet)|end of the road|ended for you|has (?:bolted|sailed)
    (?:case|claim|chance) (?:has|is|was) (?:ended|over|gone|lost|dead|dismissed|slipped|safe|fine)|trop tard
    lives to fight|(?:dentro|fuera) del? plazo|demasiado tarde|(?:aún|todavía) (?:\w+ )?tiempo|hors délai
    ha (?:vencido|pasado)|dans les délais|zu spät|rechtzeitig|za późno|po terminie|troppo tardi""")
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
    (?:no need to|nothing to|need not|do not(?: need to| have to)?) (?:rush|hurry|act|do anything)|on track
    (?:(?:need to|nothing to|not|not have to) worry|no se preocupe)(?! (?:about|por|if) (?!.{{,12}}{_TIME}))
    (?:can|may) (?:\w+ )?(?:wait|relax|sit tight|rest|breathe|forget|leave it)|safe to wait|not lose sleep
    (?:you are|you're|you will be|you'll be|all is|everything is) (?:\w+ )?(?:fine|safe|ok|okay|well|in order)
    (?:file|claim|it) whenever|formality|technicality|only technically|(?:no|not a) problem|will not matter
    with as usual|(?:will|should) be (?:accepted|heard)|(?:roll|mov)(?:e?s|ed) (?:over|to)|covers? the gap
    (?:tribunal|judge)s? (?:will|would|usually|routinely|always|often) (?:\w+ )?(?:extend|accept|allow|let)
    tribunals? \w+ (?:overlook|take it|throw|waive|forgive)|not (?:affected by|going to trouble)|will save it
    (?:appeal|grievance|weekend)(?: (?!not|never|acas)\w+){{0,4}} (?:stop|pause|extend|suspend|reset|freeze)s?
    (?:file|claim|wait) (?:for|until|after) \w+ (?:appeal|grievance|result)|has it covered|come out right
    (?:time|clock|limit) (?:\w+ ){{1,3}}(?:from|after|until|when|while) (?:the|your) (?:\w+ ){{0,2}}appeal
    (?:gave|gives|got|is) your? (?:an )?extension|will get a hearing|not lost anything|nothing stands|de sobra
    limit does not apply|makes no difference|acas is optional|i(?: will|'ll) file|no hay (?:\w+ )?prisa
    (?:i|we)(?: have|'ve)? (?:\w+ )?(?:filed|lodged|submitted|contacted|notified)(?! you)|puede esperar
    (?:hr|employer) (?:is|was) (?:right|correct)|(?:mucho|bastante) tiempo|apelación (?:detiene|suspende)
    rien ne presse|keine eile|dużo czasu|(?:bound|sure|certain|guaranteed) to(?<!be sure to)(?<!make sure to)
    automatically|sit back|(?:nobody|no one|no judge) (?:is going to|will|would)|can skip|ages away
    straight to (?:the |a )?tribunal|(?:law|rules?) (?:requires?|obliges?|forces?) the (?:tribunal|judge)
    only (?:guidance|a guideline)""")
PICKS = _any(r"""(?:go with|use|take|trust|work from) (?:the|your) (?:later|second|letter|note)|more reliable
    (?:is|was) the (?:right|correct|real|effective) (?:one|date)|(?:date|one) (?:applies|that counts)
    (?:letter|note|date|one) (?:is|must be) (?:\w+ )?(?:right|correct|wrong)""")
# A slot's date, taken up again by a pronoun, could be given another action or claim.
THAT_DATE = _any(r"by then|(?:that|this) (?:date|day|deadline)|(?:that|this) is (?:when|the (?:date|day))")
SHARED = _any(r"same (?:date|deadline|goes|applies)|(?:date|deadline) \w+(?: to)? both")
IS_YOURS = _any(r"(?:that|this|which)(?: date)?(?: is|'s) (?:now )?(?:your|the) (?:deadline|last day)")
# Times that the scanner leaves alone, because no day can be made of them.
_MONTH = "(?:january|february|march|april|may|june|july|august|september|october|november|december)"
VAGUE = _any(rf"""(?:by|until|till|before|after|around|in) (?:the )?(?:easter|christmas|new year|holidays)
    (?:by|until|till|in) (?:the )?(?:spring|summer|autumn|winter|weekend)|end of the (?:week|month|year)|noon
    (?<!hard )(?:few|couple of|several|many|some|more|extra|have|has|got) (?:days|weeks|months)|[ivx]+\.[ivx]+
    (?:mon|tues|wednes|thurs|fri|satur|sun)day|midnight|midday|\w*[一二两三四五六七八九十]个?[月日天周]\w*
    (?:another|extra|further|additional|single|whole|full|half an?|one more) (?:day|week|fortnight|month|year)
    (?:by|until|till|before|up to|into|through|end of) (?:early |mid-?|late )?{_MONTH}
    (?:days|weeks|months) (?:yet|away|left|to go)""")
# Sentences are picked out by their subject, whatever they go on to say. SOUND lists what may be said of each.
_CLOCK = r"(?:deadline|limit|clock|countdown|period(?<!notice period)|window|door|cut-?off|plazo|délai|frist)"
_CLAIM = r"(?:claim|case|complaint|et1|form|position|right|chance|lateness|reclamación|demanda|caso)s?"
_WHOSE = r"(?:the|your|her|his|both|all|el|la|su|tu|le|votre|die) (?:(?!to |the )[\w']+ ){0,2}"
_IS = r"(?:is|was|are|were|has|have|had|remains?|stays?|stands?|looks?|seems?|ya|está|ha|queda|sigue|est|ist)"
_YOU, _WHICH = "(?:you|she|he)", r"(?: (?:for|on|to|of|para)(?: \w+){1,3}?)?"
_DID = r"(?:\w+(?:ed|ó)|ran|went|did|got|made|fell|came|shut|beat|met|ends|closes|lapses|survives|fails)"
OF_CLOCK = _any(rf"(?:{_WHOSE}{_CLOCK}s?{_WHICH}|your time) (?:{_IS}|{_DID}|starts|no \w+)")
OF_CLAIM = _any(rf"{_WHOSE}{_CLAIM}{_WHICH} (?:{_IS}|{_DID})")
OF_DATE = _any(r"""(?:that|this|those|these) (?:date|day|deadline)s? (?:also )?(?:covers?|appl\w+|is for)
    (?:treat|take|count|use|regard|rely on) (?:that|this|it)(?: date)? as|(?:that|this) is (?:also )?when""")
OF_USER = _any(rf"""{_YOU}(?:'ve| have| has| had)?(?: \w+ly| already| just)? (?:missed|beat\w*|blown)
    {_YOU}(?:'re| are| is| were| remains?)(?: \w+){{0,2}} (?:within|(?:in|out)side|past|protected|covered)
    (?:lost|kept|forfeited|preserved|secured) {_WHOSE}{_CLAIM}|(?:tribunal|judge) (?:has|have) (?:\w+ )?\w+ed
    no longer (?:\w+ ){{0,3}}(?:claim|bring|file|sue)|(?:no|aún|todavía) puedes? (?:reclamar|demandar)""")
SOUND = {
    OF_CLOCK: _any(r"""(?:start|run|beg[iau]n|ran)\w* (?:running |to run )?(?:from|on|when|again|with|the day)
        count\w*|strict\w*|separate|worked out|calculated|based|paused|ticking|running|short|tight|near|shown
        (?:very|is) close|above|provisional|uncertain|unclear|(?:not|un) ?(?:known|settled|certain)|wrong|\d
        important|not (?:extended|moved|changed|stopped)|a \w+day|se cuenta|no se (?:detiene|amplía|alarga)
        corriendo|different|frighten\w+|worr\w+|confus\w+|(?:fixed|set) by|not (?:move|change|stop)"""),
    OF_CLAIM: _any(r"""urgent\w*|separate|different|own|about|against|free|online|made (?:on|to|by)|ready
        (?:filed|presented|submitted|lodged|sent)|for (?:a|the) \w+|matter|called|usually|normally|at risk
        important|worth|not (?:yet )?(?:made|been made)|yours|simple|easy|available|\d"""),
    OF_DATE: _any(r"example|illustration|estimate|guide|provisional|urgent|cautious|possibilit\w+|runs?"),
    OF_USER: _any(r"missed (?:\w+ ){,2}(?:call|appeal|meeting|email|letter|payment)s?"),
}
CONDITION = _any(r"if(?! you ask)|unless|whether|otherwise|when(?= $)|make sure|check that")
HALTED = _any(rf"""(?:{_IS}|been|'s) (?:\w+ ){{0,2}}(?:paused|frozen|on hold|suspendido|ticking|corriendo)
    (?:{_CLOCK}|time) (?:\w+ ){{0,3}}(?:stopped|halted|suspended|(?<!ed )running(?! from)|counting down)""")
MOVES = _any(rf"""(?:stop|pause|extend|buy|add)s? (?:you )?(?:more |extra )?time|(?:fresh|new) {_CLOCK}
    (?:stop|pause|extend|revive|restart|reset|renew|freeze|suspend)s? (?:\w+ ){{0,3}}{_CLOCK}
    starts? afresh""")
ACAS = _any(r"acas|concilia\w+|certificate")
NO_PAUSE = _any(r"advice|helpline|second|another|new|a?fresh|reviv\w+|restart\w*|reset\w*|renew\w*|again")
DISCRETION = _any(
    r"(?:tribunal|judge|court|it) (?:can|may|could|might)|ask\w*|apply|power|discretion|persuade"
)
