"""The names that models give to materials, in the languages that they come in."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache
from math import inf

from bimcheck.building.material import Family


@dataclass(frozen=True, eq=False)
class Substance:
    family: Family
    unit_weight: float  # N/m³
    thickest: float = inf  # a finish's name on anything thicker tells of its surface, not of its body
    usual: float = 0.02  # thickness, as a layer that has none


CONCRETE = Substance(Family.CONCRETE, 25e3)
STEEL = Substance(Family.STEEL, 78.5e3, usual=0.001)
TIMBER = Substance(Family.TIMBER, 6e3)
MASONRY = Substance(Family.MASONRY, 18e3)
STONE = Substance(Family.MASONRY, 22e3)
TUFF = Substance(Family.MASONRY, 17e3)
CLAY_BLOCK = Substance(Family.MASONRY, 15e3)
LIGHT_CONCRETE = Substance(Family.MASONRY, 14e3)
HOLLOW_BLOCK = Substance(Family.MASONRY, 11e3)
AERATED_BLOCK = Substance(Family.MASONRY, 7e3)
AIR = Substance(Family.OTHER, 0.0)
INSULATION = Substance(Family.OTHER, 1e3, usual=0.05)
STUDS = Substance(Family.OTHER, 0.8e3, usual=0.075)
PLASTERBOARD = Substance(Family.OTHER, 9e3, usual=0.025)
SCREED = Substance(Family.OTHER, 20e3, usual=0.05)
PLASTER = Substance(Family.OTHER, 18e3, thickest=0.1, usual=0.015)
ROOF_TILES = Substance(Family.OTHER, 12e3, usual=0.05)
TILES = Substance(Family.OTHER, 22e3, thickest=0.15, usual=0.015)
PARQUET = Substance(Family.OTHER, 8e3, thickest=0.15)
MEMBRANE = Substance(Family.OTHER, 12e3, thickest=0.1, usual=0.004)
PLASTIC = Substance(Family.OTHER, 13e3, usual=0.003)
GLASS = Substance(Family.OTHER, 25e3, usual=0.012)
SHEET_METAL = Substance(Family.OTHER, 27e3, usual=0.002)
GROUND = Substance(Family.OTHER, 19e3, usual=0.1)
FINISH = Substance(Family.OTHER, 20e3, thickest=0.08, usual=0.01)

OF_FAMILY = {substance.family: substance for substance in (CONCRETE, STEEL, TIMBER, MASONRY, FINISH)}

# The first match wins, so that "concrete block" is masonry, "Stahlbeton" concrete and "wood fibre" insulation.
_VOCABULARY = (
    (AIR, r"\b(air|aria|luft|void|vuoto|cavity)\b|intercapedine|luftschicht|spouw|空气|空気|воздух|воздушн"),
    (INSULATION, r"insulation|isolant|isolament|isolati|\bisol\b|coibent|cappotto|dammung|dammstoff|polistir|polystyr"),
    (INSULATION, r"\b([ex]ps|pu|pur|pir|lana)\b|poliuret|polyureth|wool|wolle|sughero|fibra di legno|wood fib"),
    (INSULATION, r"隔热|保温|断熱|утеплит|теплоизол|минват"),
    (PLASTERBOARD, r"plaster ?board|drywall|gypsum|cartongesso|\bgesso\b|gips|石膏|гипс"),
    (STUDS, r"\bstuds?\b|furring|orditura metallica|standerwand|standerwerk|龙骨"),
    (SCREED, r"screed|massetto|sottofondo|caldana|sabbia e|magrone|estrich|dekvloer|contrapiso|砂浆|стяжк"),
    (PLASTER, r"plaster\b|\brender\b|stucco|intonaco|rasatura|putz\b|stucwerk|reboco|\bgrout\b|抹灰|штукатур"),
    (ROOF_TILES, r"\bcopp[io]\b|tegol|roof(ing)? tile|dachziegel|dachstein|dakpan|telha|瓦片|筒瓦|черепиц"),
    (TILES, r"\btiles?\b|piastrell|ceramica|\bgres\b|klinker ?platt|fliese|tegel|瓷砖|タイル|плитк"),
    (PARQUET, r"parquet|parkett|flooring|carpet|moquette|teppich|linoleum|\blaminat\b|деревянный пол|паркет"),
    (MEMBRANE, r"membran|guaina|bitum|vapou?r|impermeabil|folie|abdichtung|沥青|防水|гидроизол"),
    (PLASTIC, r"\bpvc\b|plastic|rubber|neopren|gomma|kunststof|policarbonat|polycarbonat"),
    (GLASS, r"\bglass?\b|glazing|vetro|vetrat|vidro|玻璃|ガラス|стекл"),
    (SHEET_METAL, r"alluminio|alumin|\bzin[ck]|copper|\brame\b|kupfer|铝|алюмин"),
    (GROUND, r"\b(earth|soil|sand|grass|gravel|terreno|erde|kies)\b(?! lime)|ghiaia|vespaio|asfalt|asphalt"),
    (GROUND, r"paving|pavers?\b|autobloccant|pflaster|грунт"),
    (AERATED_BLOCK, r"aerated|\baac\b|cellulare|gasbeton|ytong|porenbeton|cellenbeton|加气|газобетон|пенобетон"),
    (CLAY_BLOCK, r"concrete (block|masonry)|\bcmu\b|blocc\w+ (di |in )?(cls|calcestruzzo)|betonstein|砌块|semipien"),
    (LIGHT_CONCRETE, r"leichtbeton|(cls|calcestruzzo) (allegg|legg)|керамзитобетон"),
    (
        CONCRETE,
        r"concr|calcestruzz|\bcls\b|\bcemento\b|\bc\.a\b|\bin ca\b|conglomerato|beton|hormig|\bstb\b|\brcc?\b",
    ),
    (
        CONCRETE,
        r"latero ?cement|predall|alveolar|hollow ?core|breedplaat|kanaalplaat|混凝土|砼|コンクリート|бетон|\bжб\b",
    ),
    (HOLLOW_BLOCK, r"forat[io]|poroton|porotherm|alveolat|hollow (brick|clay|block)|lochziegel|pignatt|空心砖"),
    (MASONRY, r"sand lime|kalksand|kalkzand|matton\w* pien|solid brick"),
    (TUFF, r"\btuf[of]\b|calcarenit|pietra tenera|soft stone"),
    (STONE, r"stone\b|rubble|pietra|\bsass[io]\b|granit|marble|marmo|naturstein|bruchstein|natuursteen|石材|камень"),
    (CLAY_BLOCK, r"laterizi|clay block"),
    (MASONRY, r"masonry|brick|blockwork|muratur|matton[ei]\b|mauerwerk|ziegel|metselwerk|baksteen|alvenaria|tijolo"),
    (MASONRY, r"ladrillo|砖|砌体|煉瓦|レンガ|кирпич"),
    (TIMBER, r"timber|wood|lumber|glulam|\b(clt|lvl|osb|kvh|bsh|x ?lam|oak|pine|fir|spruce|larch)\b|legno|ligne[oa]"),
    (
        TIMBER,
        r"lamellare|abete|larice|castagno|rovere|tavolato|assito|holz|fichte|sparren|pfette|(?<!wit)hout|madeira|madera",
    ),
    (TIMBER, r"木|集成材|小屋束|母屋|根太|火打|дерев|древес|брус"),
    (STEEL, r"steel|acciaio|stahl|staal|stalen|\b(aco|acero|acier|ferro|iron|inox)\b|metal|lamiera|钢|鋼|鉄骨|сталь"),
    (FINISH, r"paint|pittura|vernice|finish|finitura|covering|cladding|rivestiment|mortar|\bmalta\b|mortel|belag"),
)
_PATTERNS = tuple((substance, re.compile(words)) for substance, words in _VOCABULARY)
_ADDITION = re.compile(r" (?:with|on|over|con|su|mit|auf|met) |\+")


@lru_cache(maxsize=4096)
def substance_named(name: str, bearing: bool = False) -> Substance | None:
    """What a name means; of "brick with plaster", its first part. With `bearing`, finishes are passed over."""
    for position, part in enumerate(_ADDITION.split(plain(name))):
        for substance, pattern in _PATTERNS:
            if not ((bearing or position) and substance.family is Family.OTHER) and pattern.search(part):
                return substance
    return None


@lru_cache(maxsize=4096)
def plain(name: str) -> str:
    """Lower case, with no accents on Latin letters, and with spaces between words however they were joined."""
    name = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", unicodedata.normalize("NFKC", name))
    name = re.sub(r"(?<=[A-Za-z])[\u0300-\u036f]", "", unicodedata.normalize("NFD", name))
    return re.sub(r"[\s_-]+", " ", unicodedata.normalize("NFC", name).lower())
