"""What the words of a table mean, in English, Russian, German, French, Spanish and Chinese."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

# Each is a pattern for a whole word, in lower case and without accents. The first that fits counts.
_WORDS = {
    "±": r"±|bilateral|symmetri\w*|симметр\w*",
    "plus": r"\+|plus|плюс|mas|正",
    "minus": r"-|minus|минус|moins|menos|负",
    "upper": r"upper|usl|go|up|high|hi|верх\w*|ober\w*|sup|superi\w+|上",
    "lower": r"lower|lsl|gu|low|lo|ниж\w*|unter(e\w*)?|inf|inferi\w+|下",
    "min": r"min|mini|minim\w+|least|мин|миним\w+|наим|наименьш\w+|mindest\w*|kleinst\w*|最小",
    "max": r"max|maxi|maxim\w+|greatest|макс|максим\w+|наиб\w*|hochst\w*|grosst\w*|最大",
    "limit": r"limits?|limites?|предел\w*|grenz\w*|极限|限",
    "nominal": r"nominal\w*|basic|номин\w*|nenn\w*|soll(mass|wert)|公称|基本|名义|标称",
    "size": r"sizes?|dims?|dimensions?|lengths?|values?|distance|thickness|width|размер\w*"
    r"|значени\w|длина|mass|masse|lange|wert|abmessung|cotes?|valeur|longueur|cotas?|medidas?"
    r"|valor|longitud|尺寸|长度|值",
    "tolerance": r"tols?|toleran\w+|допуск\w*|公差",
    "deviation": r"devs?|deviations?|откл\w*|abmass\w*|abweichung\w*|ecarts?|desviacion\w*|偏差|差",
    "class": r"class|classe|clase|fits?|grade|поле|посадк\w|квалитет|класс|\w*klasse|passung"
    r"|ajustement|ajuste|代号|配合|带",
    "direction": r"dir|direction|direccion|sign|signe|signo|sense|sentido|vector|effect"
    r"|направлени\w|знак|richtung|vorzeichen|方向|增减性?|符号",
    "sensitivity": r"sensit\w+|sensib\w+|ratio|coef\w*|factor|facteur|multiplier|ξ|коэф\w*"
    r"|передаточн\w+|отношение|\w*koeffizient|faktor|empfindlichkeit|传递|系数|灵敏度",
    "sens": r"sens",  # French for direction, and short for sensitivity
    "increasing": r"increas\w+|add|positi[fv]\w*|увелич\w+|vergrosser\w+|croissant\w*"
    r"|creciente\w*|增",
    "decreasing": r"decreas\w+|sub|subtract|negati[fv]\w*|уменьш\w+|verkleiner\w+|decroissant\w*"
    r"|decreciente\w*|减",
    "quantity": r"qty|quantity|count|pcs|кол|количество|шт|anzahl|menge|stuck\w*|qte|quantite"
    r"|cant|cantidad|数量",
    "unit": r"units?|uom|ед|единиц\w|изм|измерения|einheit|unites?|unidad\w*|单位",
    "cpk": r"cpk|ppk",
    "cp": r"cp",
    "distribution": r"dist|distribu\w+|распределени\w|verteilung|loi|分布",
    "id": r"id|no|nr|n|num|number|numero|item|pos|ref|index|line|step|#|№|номер|поз|nummer|lfd"
    r"|repere|序号|编号",
    "name": r"name|label|symbol|link|звено|звена|обозначение|имя|название|наименование|bezeichnung"
    r"|benennung|glied|designation|maillon|nombre|eslabon|名称|组成环|环",
    "nom": r"nom",  # French for name, and short for nominal
    "part": r"parts?|components?|contributor|features?|desc|descrip\w+|element\w*|деталь|детали"
    r"|описание|элемент|bauteil|teil|beschreibung|piece|composant|pieza|componente|零件|描述|说明",
    "gap": r"gap|clearance|closing|play|зазор\w*|замыкающ\w+|spalt|spiel|schliess\w+|schluss\w+|jeu"
    r"|holgura|juego|间隙|封闭环?",
    "required": r"required|requirement|spec|specification|target|goal|allowed|треб\w+|допустим\w+"
    r"|soll|gefordert\w*|requis\w*|exige\w*|condition|requerid\w|要求",
    "total": r"(sub|grand)?totals?|sum|итого|всего|сумма|summe|gesamt\w*|somme|suma|合计|总计|总",
    "result": r"results?|resultant\w*|worst|wc|m?rss|statistical|calculated|результат\w*|расчет\w*"
    r"|ergebnis|resultat|resultado|结果|极值法|概率法",
    "derived": r"%|percent\w*|contribution|squared?|sq|variance|sigma|std|stdev|mean|mid\w*|average"
    r"|cumulative|adjusted|weighted|signed|actual|measured|shift|вклад|квадрат|средн\w+|середина"
    r"|anteil|mitte\w*|moyen\w*|medi[ao]|贡献|平方|平均|中间",
    "note": r"notes?|comments?|remarks?|source|drawing|dwg|rev|date|material|примечани\w"
    r"|bemerkung\w*|remarques?|notas?|observaciones|备注",
    "included": r"included?|active|enabled?|use|used|учитывать|aktiv|actif|activo|启用",
    "filler": r"of|on|the|or|and|per|equal|iso|de|du|la|le|d|del|en|der|des|[вп]|во|тип|type",
}
_UNIT_WORDS = {
    "mm": "mm|millimetres|millimeters|millimeter|milimetros|мм|миллиметрах|毫米",
    "µm": "µm|μm|um|microns|micrometres|micrometers|мкм|微米",
    "in": 'in|inch|inches|"|дюйм|дюймы|дюймах|zoll|pouces|pulg|pulgadas|英寸',
    "thou": "thou|mil|mils",
    "cm": "cm|см",
    "m": "m|м",
    "deg": "deg|degrees|°|град|градусы|grad|degres|grados|度",
}
UNITS = {word: unit for unit, words in _UNIT_WORDS.items() for word in words.split("|")}

_PATTERNS = {meaning: re.compile(words) for meaning, words in _WORDS.items()}
_CHINESE = sorted(
    re.findall("[一-鿿]+", " ".join([*_WORDS.values(), *UNITS, "增减", "封闭"])),
    key=len,
    reverse=True,
)
# A hyphen between letters joins words; elsewhere it is a minus.
_TOKEN = re.compile(
    rf"{'|'.join(_CHINESE)}|[一-鿿]|[^\W\d_一-鿿]+|[±+%#№°\"]|(?<![^\W\d])-|-(?![^\W\d])"
)
_LONGEST = 120


class Words(NamedTuple):
    meanings: frozenset[str]
    units: tuple[str, ...]
    has_others: bool  # words that are not known


def plain(text: str) -> str:
    """In lower case, without accents, and with one way to write each sign."""
    text = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", text[:_LONGEST]).replace("№", "#").casefold()
    text = re.sub(r"[²³]|\^\s*2", " squared ", text)
    text = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return re.sub(r"\+\s*/?\s*-|plus\W*minus", "±", re.sub("[−–—]", "-", text))


@lru_cache(maxsize=4096)
def words_of(text: str) -> Words:
    tokens = _TOKEN.findall(re.sub(r"n°", "no", plain(text)))
    units, meanings = [], set()
    for token, following in zip(tokens, [*tokens[1:], ""], strict=False):
        if token == "in" and following and not _PATTERNS["±"].fullmatch(following):
            meanings.add("filler")
        elif token in UNITS:
            units.append(UNITS[token])
        else:
            meanings.add(next((m for m, words in _PATTERNS.items() if words.fullmatch(token)), ""))
    return Words(frozenset(meanings - {"", "filler"}), tuple(dict.fromkeys(units)), "" in meanings)
