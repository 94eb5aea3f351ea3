from string import Formatter

import pytest
from update_translations import FOLDER, source_texts, translations_in


def placeholders(text):
    return {parts[1:] for parts in Formatter().parse(text) if parts[1] is not None}


@pytest.mark.parametrize("catalogue", sorted(FOLDER.glob("*.ts")), ids=lambda path: path.stem)
def test_every_text_is_translated_with_its_placeholders(catalogue):
    translations, compiled = translations_in(catalogue), catalogue.with_suffix(".qm").read_bytes()
    assert [text for text in source_texts() if not translations.get(text)] == []
    for text, translated in translations.items():
        assert placeholders(translated) == placeholders(text), text
        assert translated.encode("utf-16-be") in compiled, "run tools/update_translations.py"
