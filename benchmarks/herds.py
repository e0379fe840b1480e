"""The livestock chain for Tier 2 cattle in plain Python, with its factors in dicts.

Usage: herds.py REQUEST.json FACTORS.json. It prints its seconds, and the tonnes of CH4 and N2O.
Like the service, it checks each row, and returns each estimate with its figures and the nitrogen for soils.
"""
import json
import sys
import time
from itertools import product

RANGES = {"head": (0, 1e15), "liveWeightKg": (0, 2000), "matureWeightKg": (0, 2000), "weightGainKgDay": (0, 5), "milkKgDay": (0, 100),
          "milkFatPercent": (0.5, 20), "pregnantPercent": (0, 100), "digestibilityPercent": (20, 100), "crudeProteinPercent": (1, 60)}
GROWTH = {"female": 0.8, "castrate": 1.0, "intact_male": 1.2}


class Factors:
    """For each parameter, one dict for each set of selectors, the most specific first."""

    def __init__(self, rows):
        self.tables, self.shares = {}, {}
        for row in rows:
            selectors = row.get("selectors", {})
            names = tuple(sorted(selectors))
            for keys in product(*(selectors[name].split() for name in names)):
                self.tables.setdefault(row["parameter"], {}).setdefault(names, {})[keys] = row.get("value")
                if row["parameter"] == "manure_system_share" and row["value"] > 0:
                    given = dict(zip(names, keys))
                    self.shares.setdefault((given.pop("region"), given.pop("animal")), []).append((given, row["value"] / 100))
        self.tables = {name: sorted(tables.items(), key=lambda table: -len(table[0])) for name, tables in self.tables.items()}

    def find(self, parameter, scope, own):
        if parameter in own:
            return own[parameter]
        for names, values in self.tables[parameter]:
            value = values.get(tuple([scope.get(name) for name in names]))
            if value is not None:
                return value
        return None


def gross_energy(herd, scope, own, factors):
    weight, digestibility, gain = herd["liveWeightKg"], herd["digestibilityPercent"], herd.get("weightGainKgDay", 0)
    maintenance = factors.find("cfi", scope, own) * weight ** 0.75
    activity = factors.find("ca", scope, own) * maintenance
    lactation = herd.get("milkKgDay", 0) * (1.47 + 0.40 * herd.get("milkFatPercent", 4))
    pregnancy = factors.find("c_pregnancy", scope, own) * maintenance * herd.get("pregnantPercent", 0) / 100
    growth = 22.02 * (weight / (GROWTH[herd["sex"]] * herd["matureWeightKg"])) ** 0.75 * gain ** 1.097 if gain else 0
    rem = 1.123 - 4.092e-3 * digestibility + 1.126e-5 * digestibility ** 2 - 25.4 / digestibility
    reg = 1.164 - 5.160e-3 * digestibility + 1.308e-5 * digestibility ** 2 - 37.4 / digestibility
    return ((maintenance + activity + lactation + pregnancy) / rem + growth / reg) / (digestibility / 100), growth


def estimate(herd, settings, factors, estimates, to_soils):
    for column, (low, high) in RANGES.items():
        if not low <= herd.get(column, low) <= high:
            raise ValueError(column)
    head, milk, gain, own = herd["head"], herd.get("milkKgDay", 0), herd.get("weightGainKgDay", 0), herd.get("factors", {})
    scope = {**settings, **herd["selectors"], "animal": herd["animal"], "animal_group": "cattle_buffalo",
             "feeding_situation": herd["feedingSituation"], "maintenance_class": "lactating" if milk else "non_lactating"}
    energy, growth = gross_energy(herd, scope, own, factors)
    ym = factors.find("ym", scope, own)
    solids = energy * (1 - herd["digestibilityPercent"] / 100 + 0.04) * (1 - 0.08) / 18.45
    retained = milk * (1.9 + 0.4 * herd.get("milkFatPercent", 4)) / 100 / 6.38 + (268 * gain - 7.03 * growth) / 1000 / 6.25
    excreted = (energy / 18.45 * herd["crudeProteinPercent"] / 100 / 6.25 - retained) * 365

    methane = direct = volatilised = managed = pasture = 0
    methane_figures, nitrogen_figures = [("VS", solids)], [("Nex", excreted)]
    for selectors, share in factors.shares[scope["region"], scope["animal"]]:
        stored, system = {**scope, **selectors}, selectors["manure_system"]
        mcf = factors.find("mcf", stored, own)
        mcf = factors.find("annex_mcf", stored, own) if mcf is None else mcf
        methane += solids * 365 * factors.find("bo", stored, own) * 0.67 * mcf / 100 * share
        nitrogen = head * excreted * share
        methane_figures += [("MS", system, share), ("MCF", system, mcf)]
        nitrogen_figures.append(("N_MS", system, nitrogen))
        if system == "pasture":
            pasture += nitrogen
            continue
        emitted = nitrogen * (factors.find("ef3", stored, own) or 0) * 44 / 28
        nitrogen_figures.append(("N2O_S", system, emitted))
        direct += emitted
        volatilised += nitrogen * (factors.find("frac_gas_ms", stored, own) or 0) / 100 * factors.find("ef4", stored, own) * 44 / 28
        managed += nitrogen * (1 - (factors.find("frac_loss_ms", stored, own) or 0) / 100)

    source = f"{herd['animal']}/{herd['name']}"
    for category, gas, kg, figures in (("3.A.1", "CH4", head * energy * ym / 100 * 365 / 55.65, [("GE", energy), ("Ym", ym)]),
                                       ("3.A.2", "CH4", head * methane, methane_figures), ("3.A.2", "N2O", direct, nitrogen_figures),
                                       ("3.C.6", "N2O", volatilised, [])):
        estimates.append({"year": herd["year"], "category": category, "source": source, "gas": gas, "tonnes": kg / 1000,
                          "activity": head, "implied_factor": kg / head, "figures": figures})
    to_soils.append({"year": herd["year"], "source": source, "managed": managed, "pasture": pasture})


def main(request_file, factors_file):
    with open(request_file, encoding="utf-8") as request_text, open(factors_file, encoding="utf-8") as factors_text:
        request, factors = json.load(request_text), Factors(json.load(factors_text)["factors"])
    settings = {"region": request["settings"]["region"], "temperature_c": str(request["settings"]["temperatureC"]), "crust": "no"}
    start, estimates, to_soils = time.perf_counter(), [], []
    for herd in request["livestock"]:
        estimate(herd, settings, factors, estimates, to_soils)
    print(time.perf_counter() - start, *(sum(row["tonnes"] for row in estimates if row["gas"] == gas) for gas in ("CH4", "N2O")))


main(*sys.argv[1:])
