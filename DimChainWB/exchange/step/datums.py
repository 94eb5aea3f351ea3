"""Datums, and the compartments of a frame that refer to them."""

from DimChainWB.exchange.step.aspects import DATUM_TARGETS, DATUMS, Aspects
from DimChainWB.exchange.step.entities import Entity, Unreadable, as_word, malformed
from DimChainWB.exchange.step.found import StepDatum
from DimChainWB.i18n import tr

MATERIAL = {
    "maximum material requirement": "M",
    "maximum material condition": "M",
    "least material requirement": "L",
    "least material condition": "L",
}
NO_MODIFIER = "regardless of feature size"


def letter_of(datum: Entity) -> str:
    if not datum.is_a(*DATUMS):
        raise Unreadable(tr("#{number} is not a datum.", number=datum.number))
    if not (letter := datum.own("DATUM", 4).text(-1)):
        raise Unreadable(tr("The datum #{number} has no letter.", number=datum.number))
    return letter


def read_datum(datum: Entity, aspects: Aspects) -> StepDatum:
    letter = letter_of(datum)
    features = aspects.features_of(datum)
    targets = [each for each in features if each.is_a(*DATUM_TARGETS)]
    on_faces = [each for each in features if aspects.reach(each).faces]
    if not on_faces and (aspects.reach(datum).faces or not features):
        on_faces = [datum]  # some writers tie the faces to the datum, and leave its feature empty
    if targets and not on_faces:
        raise Unreadable(tr("It is given by datum targets, not by faces."))
    faces = {
        face for each in on_faces or features for face in aspects.reach(each).require_own_faces()
    }
    names = sorted(each.own("DATUM_TARGET", 4).text(0) for each in targets)
    return StepDatum(datum.number, letter, tuple(sorted(faces)), tuple(names))


def read_references(references: list[Entity]) -> tuple[tuple[str, ...], list[str]]:
    """The compartments in order of precedence, and the modifiers that they cannot show."""
    unshown: list[str] = []
    if all(each.is_a("DATUM_REFERENCE", "REFERENCED_MODIFIED_DATUM") for each in references):
        ordered = sorted(references, key=lambda each: each.of("DATUM_REFERENCE").real(0))
        return tuple(_older_compartment(each, unshown) for each in ordered), unshown
    if len(references) > 1 or not references[0].is_a("DATUM_SYSTEM"):
        raise Unreadable(tr("Its datums are not given as one system."))
    compartments = references[0].own("DATUM_SYSTEM", 4).entities(0)
    return tuple(_compartment(each, unshown) for each in compartments), unshown


def _older_compartment(reference: Entity, unshown: list[str]) -> str:
    """As AP214 and AP203 write it."""
    words = []
    if reference.is_a("REFERENCED_MODIFIED_DATUM"):
        words = [reference.own("REFERENCED_MODIFIED_DATUM", 2).word(0)]
    return letter_of(reference.of("DATUM_REFERENCE").entity(1)) + _suffix(words, unshown)


def _compartment(compartment: Entity, unshown: list[str]) -> str:
    bases, shared = _bases_and_modifiers(compartment)
    letters, suffixes = [], []
    for base in bases:
        datums, own = ([base], []) if base.is_a(*DATUMS) else _bases_and_modifiers(base)
        letters += [letter_of(datum) for datum in datums]
        suffixes += [_suffix(shared + own, unshown)] * len(datums)
    if len(set(suffixes)) == 1:
        return "-".join(letters) + suffixes[0]
    text = "-".join(letter + suffix for letter, suffix in zip(letters, suffixes, strict=True))
    unshown.append(text)
    return text


def _bases_and_modifiers(reference: Entity) -> tuple[list[Entity], list[str]]:
    if not reference.is_a("DATUM_REFERENCE_COMPARTMENT", "DATUM_REFERENCE_ELEMENT"):
        raise Unreadable(tr("#{number} is not a datum.", number=reference.number))
    attributes = reference.own("GENERAL_DATUM_REFERENCE", 4)
    if not (bases := attributes.entities(0)):
        raise malformed(reference.number)
    modifiers = attributes.listed(1)
    return bases, [as_word(m) if isinstance(m, str) else "with a value" for m in modifiers]


def _suffix(words: list[str], unshown: list[str]) -> str:
    unshown += [word for word in words if word not in (*MATERIAL, NO_MODIFIER)]
    modifier = material_modifier(words)
    return f"({modifier})" if modifier else ""


def material_modifier(words: list[str]) -> str | None:
    found = {MATERIAL[word] for word in words if word in MATERIAL}
    if len(found) > 1:
        raise Unreadable(tr("It asks for both maximum and least material."))
    return next(iter(found), None)
