"""The snow zone (§3.4.2) and the wind zone (Tab. 3.3.I) of each province."""

MINOR_ISLANDS = 9
EAST_SARDINIA, WEST_SARDINIA = 5, 6

_SARDINIA = "CA CI NU OG OR OT SS SU VS"
_SNOW = {
    "I-A": "AO BG BI BL BS BZ CN CO LC PN SO TN TO UD VB VC VI",
    "I-M": "AL AN AT BO CR FC LO MB MI MO NO PC PR PU PV RA RE RN TV VA",
    "II": "AP AQ AR AV BA BN BT CB CH FE FG FI FM FR GE GO IM IS LU MC MN MS PD PE PG PO PT RI RO SP SV TE TS VE VR",
    "III": f"AG BR CE CL CS CT CZ EN GR KR LE LI LT ME MT NA PA PI PZ RC RG RM SA SI SR TA TP TR VT VV {_SARDINIA}",
}
_WIND = {
    1: "AO AL AT BI CN NO TO VB VC BG BS CO CR LC LO MB MI MN PV SO VA BZ TN BL PD RO TV VE VI VR GO PN UD",
    2: "BO FC FE MO PC PR RA RE RN",
    3: "AR FI GR LI LU MS PI PO PT SI AN AP FM MC PU PG TR FR LT RI RM VT AQ CH PE TE CB IS"
    " BA BR BT FG LE TA AV BN CE NA SA MT PZ CS CZ KR VV",
    4: "AG CL CT EN ME PA RG SR TP RC",
    WEST_SARDINIA: _SARDINIA,  # the windier side, for a site whose side is unknown
    7: "GE IM SP SV",
    8: "TS",
}
SNOW_ZONES = {province: zone for zone, provinces in _SNOW.items() for province in provinces.split()}
WIND_ZONES = {province: zone for zone, provinces in _WIND.items() for province in provinces.split()}

SARDINIAN = frozenset(_SARDINIA.split())  # all in seismic zone 4

_TEULADA, _MADDALENA = (38.86, 8.65), (41.23, 9.41)
_LINE_WIDTH = 0.05  # degrees of longitude: the code names a cape and an island, not two points


def in_east_sardinia(latitude: float, longitude: float) -> bool:
    """Clearly east of the line from Capo Teulada to La Maddalena."""
    share = (latitude - _TEULADA[0]) / (_MADDALENA[0] - _TEULADA[0])
    return longitude > _TEULADA[1] + share * (_MADDALENA[1] - _TEULADA[1]) + _LINE_WIDTH
