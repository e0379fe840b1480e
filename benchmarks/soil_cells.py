"""The steady-state soil method in plain Python.

Usage: soil_cells.py REQUEST.json FACTORS.json. It prints its seconds, and the tonnes of CO2 and N2O.
Like the service, it checks each row, works out the weather of a station's year once, and returns an estimate for each cell and year.
"""
import json
import math
import sys
import time

CELL_RANGES = {"year": (1900, 2200), "areaHa": (0, 1e15), "sandPercent": (0, 100), "cInputTHa": (0, 100)}
CLIMATE_RANGES = {"year": (1900, 2200), "month": (1, 12), "temperatureC": (-70, 50), "precipitationMm": (0, 10000), "petMm": (0, 1000)}
RUN_IN = 10


def check(row, ranges):
    for column, (low, high) in ranges.items():
        if not low <= row[column] <= high:
            raise ValueError(f"{column} is out of range in {row}")


def weather(months, irrigated, p):
    if sorted(month["month"] for month in months) != list(range(1, 13)):
        raise ValueError("a set of climate rows is not whole")
    warmth = water = 0
    watered = [int(month) for month in irrigated.split()]
    for month in months:
        x = max(0, (p["t_max"] - month["temperatureC"]) / (p["t_max"] - p["t_opt"]))
        warmth += x ** 0.2 * math.exp(0.076 * (1 - x ** 2.63))
        m = min(1.25, month["precipitationMm"] / month["petMm"]) if month["petMm"] else 1.25
        water += p["w_irrigated"] if month["month"] in watered else 0.2129 + p["w_s"] * m - 0.2413 * m * m
    return warmth / 12, 1.5 * water / 12


def settled(t_fac, w_fac, till_fac, carbon, sand, p):
    lignin, nitrogen = p["input_lignin_fraction"], p["input_n_fraction"]
    f1, f2, f3, f5, f6, f7, f8 = p["transfers"]
    f4 = 1 - f5 - (0.17 + 0.68 * sand)
    beta = max(0, min(carbon * (1 - lignin), carbon * (0.85 - 0.018 * lignin / nitrogen)))
    alpha = (beta * f1 + (carbon * (1 - lignin) - beta) * f2 + carbon * lignin * f3 * (f7 + f6 * f8)) / (1 - f4 * f7 - f5 * f8 - f4 * f6 * f8)
    k_a = p["k_fac_a"] * t_fac * w_fac * (0.25 + 0.75 * sand) * till_fac
    k_s = p["k_fac_s"] * t_fac * w_fac * till_fac
    k_p = p["k_fac_p"] * t_fac * w_fac
    to_slow = carbon * lignin * f3 + alpha * f4
    return (alpha / k_a, to_slow / k_s, (alpha * f5 + to_slow * f6) / k_p), (k_a, k_s, k_p)


def estimate(request, p, tillage):
    climate, cells, known, estimates, lost = {}, {}, {}, [], {}
    for row in request["climate"]:
        check(row, CLIMATE_RANGES)
        climate.setdefault((row["name"], row["year"]), []).append(row)
    for row in request["soilCells"]:
        check(row, CELL_RANGES)
        cells.setdefault(row["cell"], []).append(row)

    def drivers(row):
        key = row["station"], row["year"], row.get("irrigatedMonths", "")
        if key not in known:
            known[key] = weather(climate[key[:2]], key[2], p)
        return *known[key], tillage[row["tillage"]], row["cInputTHa"]

    for name, rows in cells.items():
        rows.sort(key=lambda row: row["year"])
        if any(b["year"] != a["year"] + 1 or b["sandPercent"] != a["sandPercent"] for a, b in zip(rows, rows[1:])):
            raise ValueError(f"the rows of {name} do not follow each other")
        sand, source = rows[0]["sandPercent"] / 100, f"mineral_soil/steady_state/{name}"
        pools, _ = settled(*(sum(column) / RUN_IN for column in zip(*map(drivers, rows[:RUN_IN]))), sand, p)
        for row in rows[RUN_IN:]:
            stars, rates = settled(*drivers(row), sand, p)
            before, pools = sum(pools), [pool + (star - pool) * min(1, rate) for pool, star, rate in zip(pools, stars, rates)]
            change = (sum(pools) - before) * row["areaHa"]
            estimates.append({"year": row["year"], "category": "3.B.2.a", "source": source, "gas": "CO2", "tonnes": -change * 44 / 12, "tier": 2})
            lost[row["year"]] = lost.get(row["year"], 0) + max(0, -change)

    for year, carbon in lost.items():
        for category, factor in ("3.C.4", p["ef1"]), ("3.C.5", p["frac_leach"] * p["ef5"]):
            estimates.append({"year": year, "category": category, "source": "mineralised", "gas": "N2O", "tonnes": carbon / 10 * factor * 44 / 28, "tier": 1})
    return estimates


def main():
    request, factors = (json.load(open(path)) for path in sys.argv[1:3])
    rows = [(row["parameter"], row.get("selectors", {}), row.get("value")) for row in factors["factors"]]
    p = {name: value for name, selectors, value in rows if selectors in ({}, {"crop": "generic"})}
    p["transfers"] = [p[f"transfer_f{number}"] for number in (1, 2, 3, 5, 6, 7, 8)]
    tillage = {selectors["tillage"]: value for name, selectors, value in rows if name == "till_fac"}
    start = time.perf_counter()
    estimates = estimate(request, p, tillage)
    seconds = time.perf_counter() - start
    print(seconds, *(sum(one["tonnes"] for one in estimates if one["gas"] == gas) for gas in ("CO2", "N2O")), end="")


main()
