"""The rows of fct_data_quality, arranged for the build's summary and the report. The mart has ranked them."""

from collections import Counter
from collections.abc import Sequence

from haito.marts import Row
from haito.text import counted, listed

_SUBJECTS_SHOWN = 5
_INDICES_SHOWN = 4
_TITLES = {
    "order": "Warnings that touch a fund's orders",
    "level": "Warnings that touch a level",
    "review": "Warnings that touch a review's result",
    "member": "Other warnings about members",
    None: "Warnings",  # an earlier release ranked none
}


def leading(findings: Sequence[Row]) -> dict[str, dict[str, list[Row]]]:
    """Those that touch something, by title and check, in the order to read them."""
    sections: dict[str, dict[str, list[Row]]] = {}
    for finding in sorted(findings, key=lambda row: (row.get("impact_rank"), row["check_name"], row["message"])):
        if title := _TITLES.get(finding.get("impact")):
            sections.setdefault(title, {}).setdefault(finding["check_name"], []).append(finding)
    return sections


def the_rest(findings: Sequence[Row]) -> str:
    """One line, or nothing."""
    counts = Counter(sorted(finding["check_name"] for finding in findings if finding.get("impact") == "none"))
    if not counts:
        return ""
    checks = ", ".join(f"{name} {count:,}" for name, count in counts.most_common())
    return f"No member, review or level is touched by {counted(counts.total(), 'warnings')}: {checks}."


def indices_of(finding: Row) -> list[str]:
    """None of them if it is about the whole market."""
    names = finding.get("affected_indices") or finding["index_id"]
    return names.split(", ") if names else []


def scope(finding: Row) -> str:
    return listed(indices_of(finding), _INDICES_SHOWN) or "the whole market"


def subjects(findings: Sequence[Row]) -> str:
    """The first few companies, each with its indices, or the indices alone."""
    names = []
    for finding in sorted(findings, key=lambda row: row["impact_rank"]):
        company = " ".join(filter(None, [finding["security_id"], finding["security_name"]]))
        names.append(f"{company} ({scope(finding)})" if company else scope(finding))
    return listed(list(dict.fromkeys(names)), _SUBJECTS_SHOWN)
