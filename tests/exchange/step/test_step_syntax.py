"""Files as writers and editors leave them, and files that are broken."""

import gc
import gzip
import math
import random
import re

import pytest

from DimChainWB.core import DimChainError
from DimChainWB.exchange import read_step_tolerances
from DimChainWB.exchange.step import reading

TOKEN = re.compile(r"/\*.*?\*/|'[^']*'|[#\w.+-]+|.", re.DOTALL)


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: text.encode("utf-16-be"),
        lambda text: text.encode("utf-32"),
        lambda text: text.replace("\n", "\r"),
        lambda text: text + "\x1a\0'",
        lambda text: "\r\n".join(re.findall(".{1,7}", text)),
        lambda text: TOKEN.sub(lambda t: t[0] if t[0][0] == "'" else t[0].lower(), text),
        lambda text: TOKEN.sub(lambda t: f" \t/* it's; #1=A( */{t[0]}", text),
        lambda text: text.replace("#51=", "ENDSEC;DATA('more',('AP242'));#51="),
    ],
)
def test_the_way_it_was_saved_changes_nothing(plate, read, saved):
    assert read(saved(plate)) == read(plate)


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        (b"it''s", "it's"),
        (b"a;#1=B(/* c */);ENDSEC;", "a;#1=B(/* c */);ENDSEC;"),
        (b"<b>{0}%s</b>", "<b>{0}%s</b>"),
        (rb"\X2\041104300437\X0\ \X4\0001F529\X0\ \X\D8", "Баз 🔩 Ø"),
        (rb"\S\D\PE\\S\1", "ÄБ"),
        (rb"C:\\X\41\new", r"C:\X\41\new"),
        (rb"a\X\00b\X2\D800\X0\c", "a b\ufffdc"),
        ("Плита".encode(), "Плита"),
        ("Gehäuse".encode("latin-1"), "Gehäuse"),
    ],
)
def test_text_stays_text(plate, read, written, meant):
    assert read(plate.encode().replace(b"Holes", written)).frames[0].name == meant


def test_a_file_cut_anywhere_is_refused(plate, read):
    for end in [*range(0, len(plate), 13), len(plate) - 2]:
        with pytest.raises(DimChainError, match=r"part\.stp: .*(cut off|not a STEP file)"):
            read(plate[:end])


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("(15.)", "(1 5.)", "#85"),
        ("(15.)", "(1.5.)", "#85"),
        ("(15.)", "(NAN)", "#85"),
        ("(15.)", "(15.", "#85"),
        ("(15.)", "(15.))", "#85"),
        ("(15.),#1)", "(15.),)", "#85"),
        ("(15.),#1);", "(15.),#1)", "#85"),
        ("(15.),#1", "(15.),#" + "1" * 5000, "#85"),
        ("#85=", "85=", "after #84"),
        ("#85=", "#84=", "#84 twice"),
        ("'Holes'", "'Holes", "never closed"),
        ("H7 */", "H7", "cut off"),
        ("DATA;", "", "no DATA"),
        ("ENDSEC;\nEND", "END", "#105"),
        ("#51=", "ENDSEC;#51=", "#51"),
        ("(#95,#90)", "(#95,#999)", "#999"),
        ("(#95,#90)", "(#95)", "#94"),
        ("(15.)", "(" * 10_000 + ")" * 10_000, "64 deep"),
    ],
    ids=lambda text: text[:20],
)
def test_a_malformed_file_is_refused_with_the_place(plate, read, old, new, message):
    assert old in plate
    with pytest.raises(DimChainError, match=message):
        read(plate.replace(old, new))
    assert gc.isenabled()


def test_the_limit_of_nesting(plate_with):
    assert plate_with("#200=DEEP" + "(" * 64 + ")" * 64).frames
    with pytest.raises(DimChainError, match="64 deep"):
        plate_with("#200=DEEP" + "(" * 65 + ")" * 65)


def test_other_files_are_refused(plate, read, tmp_path, monkeypatch):
    with pytest.raises(DimChainError, match="Unpack"):
        read(gzip.compress(plate.encode()))
    for path in (tmp_path, tmp_path / "absent.stp", None):
        with pytest.raises(DimChainError):
            read_step_tolerances(path)
    monkeypatch.setattr(reading, "LARGEST_MB", 1)
    with pytest.raises(DimChainError, match="over 1 MB"):
        read(plate + " " * 2**20)


def aspects_in_a_row(count):
    for n in range(1000, 1000 + count):
        yield f"#{n}=SHAPE_ASPECT('','',#13,.T.)"
        yield f"#{n}000=SHAPE_ASPECT_RELATIONSHIP('','',#{n},#{n - 1 if n > 1000 else 52})"


def test_a_long_row_of_references_is_followed(plate_with):
    found = plate_with(*aspects_in_a_row(3000), "#200=FLATNESS_TOLERANCE('','',#81,#3999)")
    assert found.frames[-1].faces == (22,)


def test_a_web_that_would_take_quadratic_time_is_refused(plate_with, monkeypatch):
    monkeypatch.setattr("DimChainWB.exchange.step.entities._SPARE_VISITS", 0)
    frames = (f"#{n}001=FLATNESS_TOLERANCE('','',#81,#{n})" for n in range(1000, 1600))
    with pytest.raises(DimChainError, match="tangled"):
        plate_with(*aspects_in_a_row(600), *frames)


def with_other_bytes(text, chance):
    content = bytearray(text.encode())
    for _ in range(chance.randint(1, 3)):
        at = chance.randrange(len(content))
        noise = chance.choice([chance.randbytes(1), bytes(chance.choices(b"#'(),;.$*/\\=E1", k=2))])
        content[at : at + chance.randint(0, 3)] = noise
    return bytes(content)


def with_other_values(text, chance):
    """Still well-formed, so that it gets past the syntax."""
    references, names = re.findall(r"#\d+", text), re.findall(r"[A-Z_]{4,}(?=\()", text)
    values = ["$", "()", "''", "-1.", "1.E400", ".T.", "((#13))", "A()", *references[::9]]

    def changed(token):
        if chance.random() > 0.015:
            return token[0]
        return chance.choice(names if token[0][0].isupper() else values + references)

    return re.sub(r"(?<=[(,])(#\d+|'\w*'|[-\d.]+)(?=[,)])|[A-Z_]{4,}(?=\()", changed, text)


@pytest.mark.parametrize("damaged", [with_other_bytes, with_other_values])
def test_fuzzed_files_are_refused_or_read_soundly(plate, read, damaged):
    outcomes = set()
    for seed in range(300):
        try:
            found = read(damaged(plate, random.Random(seed)))
        except DimChainError:
            outcomes.add("refused")
            continue
        outcomes.add("read")
        for item in found.frames + found.sizes + found.datums:
            assert item.faces and set(item.faces) <= set(found.faces), seed
        assert all(0 <= frame.value < math.inf for frame in found.frames), seed
        assert all(size.lower is None or size.lower <= size.upper for size in found.sizes), seed
        assert all(skipped.reason for skipped in found.skipped), seed
    assert outcomes == {"read", "refused"}
