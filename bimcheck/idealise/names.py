"""Names that say what an element is, whatever it was drawn as."""

import re

FOUNDATION_NAME = re.compile(
    r"footing|foundation|pile ?cap|\braft\b|plinto|platea|fondazion|magrone|fundament|bodenplatte|fundering"
    r"|sapata|radier|zapata|基础|基礎",
    re.IGNORECASE,
)
PILE_NAME = re.compile(
    r"\b(piles?|pal[oi]|micropal[oi]|paal|heipaal|(bohr)?pfahl|pieu|pilote|estaca)\b|桩|杭", re.IGNORECASE
)
TEMPORARY_NAME = re.compile(
    r"(formwork|scaffold\w*|casser[oi]|casseratura|ponteggio|schalung|bekisting)[\W\d_]*$", re.IGNORECASE
)
