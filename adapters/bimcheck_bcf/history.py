"""Opening and closing the topics that the team already has, each time with a comment that says why."""

import uuid
from datetime import datetime, timedelta

from bimcheck.results_wording import printable
from bimcheck.texts import Text
from bimcheck_bcf.fate import Fate
from bimcheck_bcf.markup import AUTHOR, Markup
from bimcheck_bcf.topics import Rank, Topic

OPEN, CLOSED = "Open", "Closed"
_CLOSED = {"closed", "chiuso", "chiusa"}
_CLAIMED_DONE = {"resolved", "solved", "done", "fixed", "risolto", "risolta", "completato", "completata"}


class History:
    def __init__(self, model_date: datetime, files: tuple[str, ...], language: str) -> None:
        self._model_date, self._files, self._language = model_date, files, language

    def raised_again(self, markup: Markup, topic: Topic, has_new_elements: bool) -> None:
        """Any status of the team's that means work in progress stays."""
        status, closed_by_us = markup.status.casefold(), _last_event(markup) == "closed"
        if topic.rank is Rank.WAIVED:
            if status not in _CLOSED or closed_by_us:
                self._record(markup, "waived", CLOSED, Text("history.waived", reasons=topic.waivers))
        elif status in _CLOSED | _CLAIMED_DONE:
            if closed_by_us:
                self._record(markup, "reopened", OPEN, Text("history.came_back", title=topic.title))
            elif topic.rank <= Rank.FAILURE:
                self._record(markup, "reopened", OPEN, Text("history.still_there", title=topic.title))
            elif has_new_elements:  # otherwise a warning that somebody has read and closed stays closed
                self._record(markup, "reopened", OPEN, Text("history.new_elements", title=topic.title))
        elif _last_event(markup) == "unconfirmed":
            self._record(markup, "confirmed", markup.status, Text("history.confirmed", title=topic.title))

    def not_raised(self, markup: Markup, fate: Fate) -> bool:
        """Whether the topic changed."""
        if markup.status.casefold() in _CLOSED or (not fate.closes and _last_event(markup) == "unconfirmed"):
            return False
        if fate.closes:
            self._record(markup, "closed", CLOSED, fate.account)
        else:
            self._record(markup, "unconfirmed", markup.status, fate.account)
        return True

    def touch(self, markup: Markup) -> datetime:
        """Dated by the model and not by the clock, yet after all else: viewers keep the later of two versions."""
        date = max([self._model_date, *(date.replace(microsecond=0) + timedelta(seconds=1) for date in markup.dates())])
        markup["ModifiedDate"], markup["ModifiedAuthor"] = date.isoformat(), AUTHOR
        return date

    def _record(self, markup: Markup, event: str, status: str, account: Text) -> None:
        markup.status = status or OPEN
        text = Text("history.comment", account=account, files=self._files).render(self._language)
        markup.comment(
            _comment_guid(markup, event, len(_our_comments(markup)) + 1), self.touch(markup), printable(text)
        )


def _our_comments(markup: Markup) -> list[str]:
    return [node.get("Guid", "").lower() for node in markup.items("comments") if node.findtext("Author") == AUTHOR]


def _comment_guid(markup: Markup, event: str, number: int) -> uuid.UUID:
    """It tells what the comment was for, in whichever language, and survives a viewer's export."""
    return uuid.uuid5(markup.guid, f"{event} {number}")


def _last_event(markup: Markup) -> str | None:
    ours = _our_comments(markup)
    return next((e for e in ("closed", "unconfirmed") if str(_comment_guid(markup, e, len(ours))) in ours), None)
