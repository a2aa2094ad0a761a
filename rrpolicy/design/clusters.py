"""The columns that name a study's clusters, on its own rows and on a new list."""

from rrpolicy.design.discovery.groups import constant_within
from rrpolicy.design.prepare import Prepared
from rrpolicy.design.source import label_of
from rrpolicy.settings.spec import parts_of


def own_parts(study: Prepared, name: str | None) -> tuple[str, ...]:
    """Several columns that name a row or a cluster are one in the study, but not on a new list."""
    return () if name is None else tuple(parts_of(name, {*study.frame.columns} - {name}))


def cluster_columns(study: Prepared) -> tuple[str, ...]:
    """The columns that name the study's clusters, be they declared or found; maybe none."""
    found = study.signs.together
    if found is not None and found.is_named and study.spec.keep_together:
        return found.columns
    return own_parts(study, study.spec.cluster)


def cluster_labels(study: Prepared) -> list[str]:
    return [label_of(study.frame, name) for name in cluster_columns(study)]


def were_assigned_whole(study: Prepared) -> bool:
    """Whether named clusters of several rows each had one arm."""
    if study.cluster is None or not cluster_columns(study):
        return False
    return study.cluster.max() + 1 < len(study.arm) and constant_within(study.arm, study.cluster)
