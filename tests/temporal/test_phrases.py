"""Dates in the voices of claimants, employers and judges. "a|b" is a value and another reading."""

from datetime import date

import pytest
from actby.tools.extraction.temporal.scanner import scan

TODAY = date(2026, 12, 21)  # a Monday

ACCOUNTS = [
    ("I'd worked there since 2014. On 3 March they sacked me.", "2014 2026-03-03"),
    ("I had a back operation in 2019 and they knew. They sacked me on 3 October.", "2019 2026-10-03"),
    ("I was diagnosed with MS in 2021 and on 3 October they sacked me.", "2021 2026-10-03"),
    (
        "I was TUPE'd over on 1 April 2022. I was dismissed on 9 October and rang Acas on 2 November.",
        "2022-04-01 2026-10-09 2026-11-02",
    ),
    ("I won a tribunal claim against them in 2018. They sacked me on 9 October.", "2018 2026-10-09"),
    ("I was sacked on 9 October. My only warning was in March 2021.", "2026-10-09 2021-03"),
    ("I was sacked on 9 October over something that happened on 2 May 2023.", "2026-10-09 2023-05-02"),
    ("My contract (signed 4 June 2019) says a month. They let me go on 2 November.", "2019-06-04 2026-11-02"),
    (
        "I came back from maternity leave in January 2025. On 14 September I was made redundant.",
        "2025-01 2025-09-14|2026-09-14",
    ),
    ("I've been a driver with them from 2016 and got sacked 5 Nov", "2016 2026-11-05"),
    ("My last day will be 15 January.", "2027-01-15"),
    ("My last day is 15 January.", "2027-01-15"),
    ("I'm being made redundant on 31 March.", "2027-03-31"),
    ("I was told on 1 December that my job would end on 28 February.", "2026-12-01 2027-02-28"),
    ("They told me my last day would be 15 January.", "2027-01-15"),
    ("I got notice on 4 December, last day 29 January.", "2026-12-04 2027-01-29"),
    ("I handed in my notice on 14 December and I leave on 14 January.", "2026-12-14 2027-01-14"),
    ("I finish on 31 December.", "2026-12-31"),
    ("I was given notice on 2 December 2026 which expires 2 March.", "2026-12-02 2027-03-02"),
    (
        "On 3 March they said my last day will be 30 April. Acas was on 5 May.",
        "2026-03-03 2026-04-30 2026-05-05",
    ),
    ("I was sacked on Friday 14 November, rang Acas on 2 December.", "2025-11-14 2025-12-02"),
    ("I was sacked on 14 November, and rang Acas on Tuesday 2 December.", "2025-11-14 2025-12-02"),
    (
        "I was sacked on 20 November. I went to Acas on 10 February, got the certificate "
        "on 20 March and claimed on 15 April.",
        "2025-11-20 2026-02-10 2026-03-20 2026-04-15",
    ),
    (
        "I was sacked on 20 October, went to Acas on 5 December, got the certificate on 16 January.",
        "2025-10-20 2025-12-05 2026-01-16",
    ),
    ("I complained on 3 March. I was sacked on 5 November.", "2026-03-03 2026-11-05"),
    ("I was sacked on 5 November. I had complained on 3 March.", "2026-11-05 2026-03-03"),
    (
        "I was sacked on 5 December. My appeal was rejected on 15 December. The hearing is on 20 June.",
        "2026-12-05 2026-12-15 2027-06-20",
    ),
    ("I was sacked on 9 October 2026. I'd raised a grievance on 2 February.", "2026-10-09 2026-02-02"),
    ("I started on 3 February 2026 and was sacked on 5 November.", "2026-02-03 2026-11-05"),
    ("I started on 3 November and was sacked on 5 June.", "2025-11-03 2026-06-05"),
    (
        "Dismissed on 15 December last year. Acas on 3 February, certificate 10 March.",
        "2025-12-15 2026-02-03 2026-03-10",
    ),
    ("Sacked on 3 June. Acas on 2 August 2025.", "2025-06-03 2025-08-02"),
    ("I was sacked on 3 November. My hearing is listed for 4 May 2027.", "2026-11-03 2027-05-04"),
    ("I was sacked three weeks ago today.", "2026-11-30"),
    ("I was sacked two weeks ago yesterday.", "2026-12-06"),
    ("I was sacked two weeks ago last Friday.", "2026-12-04"),
    ("I was sacked a week ago on Friday.", "2026-12-11|2026-12-18"),
    ("I was sacked a week last Friday.", "2026-12-11"),
    ("My job ends a week on Friday.", "2027-01-01"),
    ("My job ends two weeks on Friday.", "2027-01-08"),
    ("My job ends a week today.", "2026-12-28"),
    ("My job ends Friday week.", "2027-01-01"),
    ("It is Friday just gone that they sacked me.", "2026-12-18"),
    ("Friday just gone I got the sack.", "2026-12-18"),
    ("I was sacked yesterday week.", "2026-12-13"),
    ("I was sacked two months ago today.", "2026-10-21"),
    (
        "sacked 3 Setpember 2026, acas 4 Ocotber, cert 5 Novemeber, claim 1 Decmber",
        "2026-09-03 2026-10-04 2026-11-05 2026-12-01",
    ),
    ("I was fired on 10/28", "2026-10-28"),
    ("got the boot on Christmas Eve last year", "2025-12-24"),
    ("My contract ended on the last day of September.", "2026-09-30"),
    ("I left at the end of October.", "2026-10"),
    ("sacked on 3 11 2026", "2026-11-03"),
    ("sacked on 3.11 and rang acas on 20.11", "2026-11-03 2026-11-20"),
    ("sacked on 03112026", "2026-11-03"),
    ("sacked on 3\\11\\2026", "2026-11-03"),
    ("sacked 3/11-2026", "2026-11-03"),
    ("sacked on 3rd/11/2026", "2026-11-03"),
    ("dismissed nov 3rd 26", "2026-11-03"),
    ("dismissed 3 nov 26 for lateness", "2026-11-03"),
    ("dismissed 3 nov 26 no notice given", "2026-11-03"),
    ("dismissed on 3 Nov 10 minutes into my shift", "2026-11-03"),
    ("dismissed on 3 Nov, 12 of us went", "2026-11-03"),
    ("dismissed on 22th October", "2026-10-22"),
    ("dismissed on the 2end of October", "2026-10-02"),
    ("dismissed on the 5h October", "2026-10-05"),
    ("sacked last fri", "2026-12-18"),
    ("sacked on Weds", "2026-12-16"),
    ("sacked last Wensday", "2026-12-16"),
    ("sacked yesturday", "2026-12-20"),
    ("sacked 2 wks ago", "2026-12-07"),
    ("sacked 10 days ago", "2026-12-11"),
    ("sacked a fortnight ago", "2026-12-07"),
    ("sacked exactly three months ago", "2026-09-21"),
    ("sacked this morning", "2026-12-21"),
    ("sacked earlier today", "2026-12-21"),
    ("sacked the day before yesterday", "2026-12-19"),
    ("sacked last week on Tuesday", "2026-12-15"),
    ("sacked Tuesday last week", "2026-12-15"),
    ("sacked last month on the 12th", "2026-11-12"),
    ("sacked last year on 3 December", "2025-12-03"),
    ("Back in 2024, on 3 May, I was sacked.", "2024 2024-05-03"),
    ("This all happened in 2024. I was sacked on 3 May.", "2024 2024-05-03"),
    ("In 2024 I was sacked on 3 May.", "2024 2024-05-03"),
    ("sacked on 3 December (2025)", "2025-12-03"),
    ("sacked on 3 December in 2025", "2025-12-03"),
    ("sacked on 3 December, last year", "2025-12-03"),
    ("sacked 3rd of March this yr", "2026-03-03"),
    ("sacked on the 3rd of last December", "2025-12-03"),
    ("I was sacked on 3 or 4 November", "2026-11-03 2026-11-04"),
    ("I was sacked on the 3rd. Acas on 20 November.", "2026-11-03 2026-11-20"),
    ("sacked on the first Monday in October", "2026-10-05"),
    ("paid on the last Friday of October", "2026-10-30"),
    ("I was sacked on 3 November and got the letter 2 days after.", "2026-11-03 2026-11-05"),
    ("I was sacked on 3 November. A week later I appealed.", "2026-11-03 2026-11-10"),
    ("I was sacked on 3 November, and two days after that I appealed.", "2026-11-03 2026-11-05"),
    ("I was sacked on 3 November and appealed the day after I got the letter.", "2026-11-03"),
    ("I was suspended on 2 November and sacked the Friday after.", "2026-11-02 2026-11-06"),
    ("I was suspended on 2 November and sacked the Monday after that.", "2026-11-02 2026-11-09"),
    ("I was sacked on 4 November, having been warned the Friday before.", "2026-11-04 2026-10-30"),
    ("I work Monday to Friday and get paid on the 28th of each month.", ""),
    ("I normally get paid on the 25th. I was sacked on 3 November.", "2026-11-03"),
    ("I was sacked on 3 November and to this day have had no letter.", "2026-11-03"),
    ("My first day back was 2 March 2026 and my 2nd warning came on 5 May.", "2026-03-02 2026-05-05"),
    ("Today is 21 December 2026 and I was sacked on 28 December.", "2026-12-21 2025-12-28"),
    (
        "I work at Tesco, 9 years. Suspended 2 Oct, disciplinary 16th, sacked by letter on the 19th.",
        "2026-10-02 2026-10-16 2026-10-19",
    ),
    ("I was put on a PIP in November 2025 and sacked on 6 March.", "2025-11 2026-03-06"),
    (
        "I had my baby in 2023, went back in 2024 and was made redundant on 30 September.",
        "2023 2024 2026-09-30",
    ),
    ("I was made manager on 3 January 2020. They sacked me on 6 November.", "2020-01-03 2026-11-06"),
    ("I was sacked on 6 November after 12 years (2014-2026).", "2026-11-06"),
    ("Under the Equality Act 2010 I think it's unfair. Sacked 6 Nov.", "2026-11-06"),
    ("I was sacked on 6 November having worked there since 2 November 2015.", "2026-11-06 2015-11-02"),
    ("Started 2 Nov 2015, sacked 6 Nov.", "2015-11-02 2026-11-06"),
    ("I was dismissed in 2024, on 3 May.", "2024 2024-05-03"),
    ("I was sacked on 3 May, this was in 2023.", "2023-05-03 2023"),
    ("I was sacked on 3 May. That was back in 2023.", "2023-05-03 2023"),
    ("The year was 2023. I was sacked on 3 May.", "2023 2023-05-03"),
    (
        "My problems started in 2024. I was suspended on 3 May and sacked on 4 June.",
        "2024 2024-05-03|2026-05-03 2024-06-04|2026-06-04",
    ),
    ("I was sacked two years ago, on 3 May.", "2025-05-03|2024-05-03"),
    ("I complained on 10 December. I was sacked on 3 June though.", "2026-12-10 2026-06-03"),
    ("I raised a grievance on 10 December about being sacked on 3 June.", "2026-12-10 2026-06-03"),
    ("I was sacked on 10 December because I brought a claim on 3 March.", "2026-12-10 2026-03-03"),
    ("I was sacked on 10 December after I went to Acas on 3 March.", "2026-12-10 2026-03-03"),
    ("I was sacked on 10 December for my claim of 3 March.", "2026-12-10 2026-03-03"),
    (
        "I resigned on 14 December. If I go to Acas on 10 February, what is my deadline?",
        "2026-12-14 2027-02-10",
    ),
    ("I resigned on 14 December and plan to ring Acas on 10 February.", "2026-12-14 2027-02-10"),
    ("Sacked 14 December, can I wait until 10 February to go to Acas?", "2026-12-14 2027-02-10"),
    ("Sacked 2 Nov. Would a claim on 10 February be in time?", "2026-11-02 2027-02-10"),
    ("Sacked 2 Nov. Acas says my deadline is 1 May.", "2026-11-02 2027-05-01"),
    ("Sacked 2 Nov, Acas 1 Dec, the certificate is due 12 Jan.", "2026-11-02 2026-12-01 2027-01-12"),
    ("I'm on garden leave until 31 January.", "2027-01-31"),
    ("I'm working my notice, which is up on 8 January.", "2027-01-08"),
    ("They're letting me go on 8 January.", "2027-01-08"),
    ("They are making me redundant on 8 January.", "2027-01-08"),
    ("My contract is not being renewed after 31 December.", "2026-12-31"),
    ("I've been told I'm out on 31 December.", "2026-12-31"),
    ("On 1 December I was given notice to expire on 1 March.", "2026-12-01 2027-03-01"),
    ("On 1 December they dismissed me with effect from 1 March.", "2026-12-01 2027-03-01"),
    ("I was suspended for two weeks on Friday.", "2026-12-18"),
    ("They gave me a week today.", "2026-12-21"),
    ("It's three weeks today since they sacked me.", "2026-11-30"),
    ("I was sacked two Fridays ago.", "2026-12-11"),
    ("I was sacked last Thursday week.", "2026-12-10"),
    ("I was sacked on Thursday of last week.", "2026-12-17"),
    ("I was sacked on Mon 2 Nov.", "2026-11-02"),
    ("I was sacked on Fri, Nov 6.", "2026-11-06"),
    ("I was sacked on nov the 6th.", "2026-11-06"),
    ("I got 2 marks and 3 angus steaks, and 5 adjust orders.", ""),
    ("sacked 6/11 acas 9/12", "2026-11-06 2026-12-09"),
    ("I left on 5.30 train.", ""),
    ("sacked 6th nov 2026 acas 9th dec", "2026-11-06 2026-12-09"),
    (
        "I left on 8 May. The training was back in June last year. I texted her on 2 June.",
        "2026-05-08 2025-06 2026-06-02",
    ),
    ("She shouted at me on 9 October. A letter came on the 13th.", "2026-10-09 2026-10-13"),
    (
        "On 2 November I said I was pregnant (due 20 May). Two days later they sacked me.",
        "2026-11-02 2027-05-20 2026-11-04",
    ),
]

ACCOUNTS_IN_THE_NEW_YEAR = [
    (
        "2027-02-10",
        "Suspended 20 November, sacked 18 December, Acas 6 January, certificate 3 February.",
        "2026-11-20 2026-12-18 2027-01-06 2027-02-03",
    ),
    (
        "2027-02-10",
        "Suspended on 5 January, sacked on 3 June, Acas on 20 August.",
        "2026-01-05 2026-06-03 2026-08-20",
    ),
    (
        "2027-03-20",
        "I was dismissed on 3 March. I contacted Acas on 28 May and got the certificate on 9 July.",
        "2026-03-03 2026-05-28 2026-07-09",
    ),
    (
        "2027-01-10",
        "They sacked me on Christmas Eve and I rang Acas on New Year's Day",
        "2026-12-24 2027-01-01",
    ),
    ("2027-01-06", "Sacked on the 18th, just before Christmas.", "2026-12-18"),
    ("2027-01-06", "Sacked on 18 December, appeal is on the 12th.", "2026-12-18 2027-01-12"),
    ("2027-01-06", "Sacked on 18 December 2026 and I rang Acas on 4 January.", "2026-12-18 2027-01-04"),
    ("2027-01-06", "I rang Acas on 4 January 2027. I was sacked on 18 October.", "2027-01-04 2026-10-18"),
]

PAPERS = [
    ("He complained on 3 May 2024, two days before he was dismissed.", "2024-05-03"),
    ("He complained on 3 May 2024. The day before he was dismissed he rang in.", "2024-05-03"),
    ("He complained on 3 May 2024. Two days before, he had rung in.", "2024-05-03 2024-05-01"),
    ("He complained on 3 May 2024. Three weeks after she resigned they replied.", "2024-05-03"),
    ("on 3 Agust 2025 and 4 Apirl 2025 and Janaury 5, 2026", "2025-08-03 2025-04-04 2026-01-05"),
    ("on 1\u200b1 Ju\xadly 20\u200b25.", "2025-07-11"),
    ("on 11\u200bSep\xad\ntember\u20602025.", "2025-09-11"),
    (
        "on \uff11\uff11 July \uff12\uff10\uff12\uff15 and \uff11\uff11\uff0f"
        "\uff10\uff17\uff0f\uff12\uff10\uff12\uff15 "
        "and 11\u1d57\u02b0 JULY 2025",
        "2025-07-11 2025-07-11 2025-07-11",
    ),
    ("on 1l July 2O25 and l1 Ju1y 2025 and 3 0ctober 2025", "2025-07-11 2025-07-11 2025-10-03"),
    ("on 11 Sep-\ntember 2025", "2025-09-11"),
    (
        'on 11" July 2025 and 3\u2122 March 2025 and 4\xb0 May 2025 and 21* May 2025',
        "2025-07-11 2025-03-03 2025-05-04 2025-05-21",
    ),
    ("ON THE 3RD OF MAY I LEFT. IT WAS 4 MAY 2025.", "2025-05-03 2025-05-04"),
    (
        "on 11                   \n\n\n\x0c            \n July 2025 and 12 July  \n\n    \x0c   \n2025"
        " and 1/7/ \n\n  2025",
        "2025-07-11 2025-07-12 2025-07-01",
    ),
    (
        "EMPLOYMENT TRIBUNALS\nHeard at: Leeds On: 4 March 2025\nJUDGMENT\nAt today's "
        "hearing he came.\nEmployment Judge Ash\nDate: 5 May 2025\n",
        "2025-03-04 2025-03-04 2025-05-05",
    ),
    ("Told on Thursday 8 May 2025, she left five working days later.", "2025-05-08 2025-05-15"),
    ("Dated July 3, 2025. Your last day was 07/02/2025.", "2025-07-03 2025-02-07|2025-07-02"),
    ("Hired 03/28/2024, fired on 6/2.", "2024-03-28 2024-06-02"),
    ("Your employment will end on the last day of February 2024.", "2024-02-29"),
    (
        "The claimant, born on 2 May 1970, was dismissed on 4 June. She presented her "
        "claim on 3 September 2024.",
        "1970-05-02 2024-06-04 2024-09-03",
    ),
    (
        "A warning was given in March 2019. The claimant was dismissed on 4 June. She "
        "contacted Acas on 3 August 2024.",
        "2019-03 2024-06-04 2024-08-03",
    ),
    (
        "He was dismissed on 4 June 2024. His contract of 1 May 2015 gave a month. He "
        "contacted Acas on 3 August.",
        "2024-06-04 2015-05-01 2024-08-03",
    ),
    (
        "He was dismissed on 4 June 2024. In Smith, decided on 3 May 1999, the point "
        "failed. The claim came on 3 October.",
        "2024-06-04 1999-05-03 2024-10-03",
    ),
    (
        "She was dismissed on 30 November 2023. Conciliation began on 27 February and "
        "ended on 9 April. The claim followed on 8 May.",
        "2023-11-30 2024-02-27 2024-04-09 2024-05-08",
    ),
    (
        "The claim was presented on 8 May 2024. She had been dismissed on 30 November.",
        "2024-05-08 2023-11-30",
    ),
    ("The claim was presented on 8 May 2024. She was dismissed on 30 November.", "2024-05-08 2023-11-30"),
    (
        "The claim was presented on 8 May 2024 after conciliation from 3 January to 14 February.",
        "2024-05-08 2024-01-03 2024-02-14",
    ),
    ("The ET1 was lodged on 8 May 2024. Her employment ended on 2 January.", "2024-05-08 2024-01-02"),
    ("He was dismissed on 3 March 2024 and presented his claim on 1 February.", "2024-03-03 2025-02-01"),
    ("DATED this 4th day of June, 2024", "2024-06-04"),
    ("on the twenty-first of May two thousand and twenty-four", "2024-05-21"),
    (
        "on or about 4 June 2024; w/e 9/6/24; w.e.f. 01.07.24; wef 2.7.24",
        "2024-06-04 2024-06-09 2024-07-01 2024-07-02",
    ),
    ("She was dismissed on 4 June 2024.12. The claim is late.", "2024-06-04"),
    ("She was dismissed on 4 June 20241. The claim is late.", "None"),
    ("EC ran 3.6.24-15.7.24 and 03/06/2024-15/07/2024", "2024-06-03 2024-07-15 2024-06-03 2024-07-15"),
    ("EC ran from 3/6 to 15/7/24", "2024-06-03 2024-07-15"),
    ("EC ran 3 June-15 July 2024", "2024-06-03 2024-07-15"),
    ("on 4 June 2024 at 23:59, and at 00.01 on 5 June", "2024-06-04 2024-06-05"),
    ("at 4.30 5 June 2024", "2024-06-05"),
    ("dismissed on4 June 2024and paid on 5June 2024", "2024-06-04 2024-06-05"),
    (
        "2024 June 4 and 2024/06/05 and 4/Jun/2024 and 04-JUN-2024",
        "2024-06-04 2024-06-05 2024-06-04 2024-06-04",
    ),
    (
        "He was told on 4 June 2024 and left later that day. The next working day he rang.",
        "2024-06-04 2024-06-04 2024-06-05",
    ),
    (
        "He was told on 4 June 2024 and some 10 days later he rang.",
        "2024-06-04 2024-06-14|2024-06-12|2024-06-16",
    ),
    (
        "15 December 2025\n\nDear Al,\nYour last day of employment will be 9 March. You "
        "joined us on 2 May 2011. We met on 3 December.",
        "2025-12-15 2026-03-09 2011-05-02 2025-12-03",
    ),
    (
        "15 December 2025\n\nDear Al,\nYou had a final warning on 2 May 2024. At the hearing"
        " on 9 December I decided to dismiss you.",
        "2025-12-15 2024-05-02 2025-12-09",
    ),
    (
        "15 December 2025\n\nDear Al,\nI am giving you six months' notice, so your "
        "employment terminates on 15 June.",
        "2025-12-15 2026-06-15",
    ),
    ("5 January 2026\n\nDear Al,\nYour dismissal is effective from 31 December.", "2026-01-05 2025-12-31"),
    ("15 December 2025\n\nDear Al,\nYour employment ends four weeks from today.", "2025-12-15 2026-01-12"),
    ("15 December 2025\n\nDear Al,\nYour employment ends this Friday, 19 December.", "2025-12-15 2025-12-19"),
    (
        "Early conciliation began on 4 March 2024. The claimant had resigned on 20 December.",
        "2024-03-04 2023-12-20",
    ),
    ("The claim, presented on 4 March 2024, concerns a dismissal on 20 December.", "2024-03-04 2023-12-20"),
    (
        "The claim was presented on 4 March 2024. Day A was 2 January and Day B 13 February.",
        "2024-03-04 2024-01-02 2024-02-13",
    ),
    (
        "The claim was presented on 4 March 2024. The claimant was dismissed on 9 May.",
        "2024-03-04 2023-05-09|2024-05-09",
    ),
    ("The claimant was dismissed on 9 May 2024, a year after she started.", "2024-05-09"),
    (
        "The certificate issued on 9 May 2024, and the claim went in 31 days later, on 9 June.",
        "2024-05-09 2024-06-09",
    ),
    (
        "She was invited on 28 December 2023 to a meeting on 3 January, and dismissed the next day.",
        "2023-12-28 2024-01-03 2024-01-04",
    ),
    ("He resigned on 1 March 2024, one week before\n\n\n      his appraisal.", "2024-03-01"),
    (
        "Deductions were made on 28 November, 28 December and 28 January 2024.",
        "2023-11-28 2023-12-28 2024-01-28",
    ),
    ("She was paid on 31.1.24, 29.2.24 and 28.3.24.", "2024-01-31 2024-02-29 2024-03-28"),
    ("Dismissed 9 May 2024 [45], see pages 3 11 2024.", "2024-05-09"),
]


def readings(found):
    return " ".join("|".join([str(m.value), *m.other_readings]) for m in found.dates)


@pytest.mark.parametrize(("text", "expected"), ACCOUNTS)
def test_accounts(text, expected):
    assert readings(scan(text, written=TODAY, is_question=True)) == expected


@pytest.mark.parametrize(("today", "text", "expected"), ACCOUNTS_IN_THE_NEW_YEAR)
def test_accounts_that_cross_new_year(today, text, expected):
    assert readings(scan(text, written=date.fromisoformat(today), is_question=True)) == expected


@pytest.mark.parametrize(("text", "expected"), PAPERS)
def test_papers(text, expected):
    assert readings(scan(text)) == expected


@pytest.mark.parametrize("words", ["3 Decmber 2025", "3 Decem\xadber 20\u200b25", "3 Decem-\nber 2025"])
def test_offsets_survive_mended_spelling(words):
    text = f"Told  on 1 Agust 2025, dis\xadmissed on {words} and paid on 5 Janurary 2026."
    spans = [text[mention.start : mention.end] for mention in scan(text).dates]
    assert spans == ["1 Agust 2025", words, "5 Janurary 2026"]
