"""Writes lexicon.json from the figures that TextBlob scores with.

    pip install textblob==0.20.1 && python sdk/features/sentiment/derive-lexicon.py
"""

import json
from collections import defaultdict
from importlib.metadata import version
from pathlib import Path

from textblob._text import ABBREVIATIONS, EMOTICONS
from textblob.en import sentiment

CREDIT = (
    "Derived from the English subjectivity lexicon 1.3 of Pattern, by Tom De Smedt and Walter Daelemans, under the "
    "Open Data Commons Public Domain Dedication and License (PDDL). The emoticons and abbreviations are also "
    f"Pattern's (BSD licence, University of Antwerp). All are as TextBlob {version('textblob')} carries them."
)

# A word's figures are the means over its senses. No token holds a space or an apostrophe.
words = defaultdict(list)
for word, by_tag in sorted(sentiment.items()):
    if " " not in word and "'" not in word:
        words[(*(round(figure, 15) for figure in by_tag[None]), "RB" in by_tag)].append(word)


def rows(items):
    return "[\n" + ",\n".join(f"    {json.dumps(item, ensure_ascii=False)}" for item in items) + "\n  ]"


fields = {
    "credit": json.dumps(CREDIT),
    "columns": json.dumps(["polarity", "subjectivity", "intensity", "modifies the next word", "words"]),
    "words": rows([*figures, " ".join(group)] for figures, group in sorted(words.items())),
    "emoticons": rows({"polarity": polarity, "faces": sorted(faces)} for (_, polarity), faces in EMOTICONS.items()),
    "abbreviations": json.dumps(sorted(short for short in ABBREVIATIONS if short.endswith("."))),
}
text = ",\n".join(f'  "{name}": {value}' for name, value in fields.items())
(Path(__file__).parent / "lexicon.json").write_text(f"{{\n{text}\n}}\n", encoding="utf8")
