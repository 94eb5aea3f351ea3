"""Bring translations/*.ts up to date with the source, and compile them with Qt's lrelease.

    python3 tools/update_translations.py [NEW_LANGUAGE_CODE]

Qt's own extractor does not know `tr_later`, and would put `tr` in each class's context.
"""

import ast
import shutil
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

CHECKOUT = Path(__file__).resolve().parents[1]
FOLDER = CHECKOUT / "translations"
CONTEXT = "DimChain"


def source_texts() -> list[str]:
    """Every text that is marked for translation, once, in the order of the source."""
    texts: dict[str, None] = {}
    for path in sorted((CHECKOUT / "DimChainWB").rglob("*.py")):
        calls = [
            node
            for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("tr", "tr_later")
        ]
        for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
            if isinstance(call.args[0], ast.Constant):
                texts[str(call.args[0].value)] = None
    return list(texts)


def translations_in(path: Path) -> dict[str, str]:
    messages = ElementTree.parse(path).iter("message") if path.exists() else ()
    return {m.findtext("source", ""): m.findtext("translation", "") for m in messages}


def write_catalogue(path: Path, translations: dict[str, str]) -> None:
    root = ElementTree.Element("TS", version="2.1", language=path.stem.partition("_")[2])
    context = ElementTree.SubElement(root, "context")
    ElementTree.SubElement(context, "name").text = CONTEXT
    for text in source_texts():
        message = ElementTree.SubElement(context, "message")
        ElementTree.SubElement(message, "source").text = text
        state = {} if translations.get(text) else {"type": "unfinished"}
        ElementTree.SubElement(message, "translation", state).text = translations.get(text)
    ElementTree.indent(root)
    ElementTree.ElementTree(root).write(path, encoding="utf-8", xml_declaration=True)


def main(new_languages: list[str]) -> None:
    lrelease = shutil.which("lrelease", path="/usr/lib/qt5/bin") or shutil.which("lrelease")
    if lrelease is None:
        sys.exit("Qt's lrelease was not found. On Debian it is in qttools5-dev-tools.")
    new = {FOLDER / f"{CONTEXT}_{code}.ts" for code in new_languages}
    for path in sorted(new.union(FOLDER.glob("*.ts"))):
        write_catalogue(path, translations_in(path))
        subprocess.run([lrelease, str(path)], check=True)


if __name__ == "__main__":
    main(sys.argv[1:])
