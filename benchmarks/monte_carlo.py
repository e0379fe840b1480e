"""The numpy twin of Mizan's Monte Carlo: the same folded graph and slots, vectorised over draws, with every buffer reused.

Usage: monte_carlo.py TAPE.json. It prints the seconds of its second run, and each result's mean and percentiles.
The graph is turned into a flat list of bound numpy calls beforehand, so a run interprets nothing.
"""

import json
import math
import sys
import time
from collections import Counter
from functools import partial

import numpy as np

BINARY = {"Divide": np.divide, "Power": np.power, "Min": np.minimum, "Max": np.maximum}
ZEROS, ONES = 0, 1
FARTHEST_Z = 5.5


class Twin:
    def __init__(self, tape):
        self.draws = tape["draws"]
        self.random = np.random.Generator(np.random.SFC64(1))  # The fastest generator that numpy has.
        self.scratch, self.other = np.empty(self.draws), np.empty(self.draws)
        self.uses = Counter(item["key"] for item in tape["inputs"])
        self.shared = {}
        self.pending = None
        self.calls = []
        self.figures = {}

        rank, reach = 0.025 * (self.draws - 1), 1.96 * math.sqrt(self.draws * 0.025 * 0.975)
        self.rank, self.first, self.last = rank, math.floor(rank - reach), math.ceil(rank + reach)

        slots = list(np.ones((tape["slots"], self.draws)))
        for step in tape["instructions"]:
            out, left, right = slots[step["result"]], step["left"], step["right"]
            if step["kind"] == "Input":
                self.add_input(tape["inputs"][left], out)
            elif step["kind"] == "Linear":
                self.add_linear(step, slots)
            else:
                self.call(BINARY[step["kind"]], slots[left], slots[right], out)
            if step["output"] >= 0:
                self.call(self.summarise, step["output"], out)

    def call(self, function, *args, **named):
        self.calls.append(partial(function, *args, **named))

    def add_linear(self, step, slots):
        """constant + weight * left * right + carried, with no pass for a part that is 0 or 1."""
        out, value, weight = slots[step["result"]], slots[step["left"]], step["weight"]
        carries = step["carried"] != ZEROS
        target = self.scratch if carries else out
        if step["right"] != ONES:
            self.call(np.multiply, value, slots[step["right"]], target)
            value = target
        if weight != 1 and not (carries and weight == -1):
            self.call(np.multiply, value, weight, target)
            value = target
        if carries:
            self.call(np.subtract if weight == -1 else np.add, self.pending, value, out)
            value = out
        if step["constant"] != 0 or (step["left"] == ONES and value is not out):
            self.call(np.add, value, step["constant"], out)
            value = out

        # The first term of a sum is not copied: the next one is added to it where it stands.
        self.pending = value

    def normal(self, key, out):
        """The standard normal draws of a key: made in place, or once for all the inputs that share them."""
        if key not in self.shared:
            self.shared[key] = out if self.uses[key] == 1 else np.empty(self.draws)
            self.call(self.random.standard_normal, out=self.shared[key])
        return self.shared[key]

    def add_input(self, item, out):
        if item["shape"] != "Bell":
            raise ValueError(f"The twin draws no {item['shape']} distribution.")
        median, slope_below, rate_below, slope_above, rate_above = item["parameters"]
        z = self.normal(item["key"], out)
        straight, curved = bool(slope_below or slope_above), bool(rate_below or rate_above)
        if straight and curved:
            self.by_side(z, slope_below, slope_above, self.other)
        if curved:
            self.by_side(z, rate_below, rate_above, out)
            self.call(np.exp, out, out)
            self.call(np.multiply, out, median, out)
        else:
            self.by_side(z, slope_below, slope_above, out)
        if straight:
            self.call(np.add, out, self.other if curved else median, out)

        # Only a limit that a draw can reach costs a pass.
        if median * math.exp(-FARTHEST_Z * rate_below) - FARTHEST_Z * slope_below < float(item["min"]):
            self.call(np.maximum, out, float(item["min"]), out)
        if median * math.exp(FARTHEST_Z * rate_above) + FARTHEST_Z * slope_above > float(item["max"]):
            self.call(np.minimum, out, float(item["max"]), out)

    def by_side(self, z, below, above, out):
        """z times one number below 0 and another above it, without a mask."""
        if math.isclose(below, above):
            self.call(np.multiply, z, above, out)
            return
        self.call(np.multiply, z, below, self.scratch)
        self.call(np.multiply, z, above, out)
        self.call(np.maximum if above > below else np.minimum, out, self.scratch, out)

    def summarise(self, output, values):
        mean, kept = values.mean(), self.scratch
        if not math.isfinite(mean):  # A factor that is cut at 0 makes a trend 0 / 0, in a draw or two.
            values = values[np.isfinite(values)]
            mean, kept = values.mean(), kept[: len(values)]
        np.subtract(values, mean, kept)
        deviation = math.sqrt(np.einsum("i,i", kept, kept) / len(kept))
        kept.partition(self.last)
        kept[self.last + 1 :].partition(len(kept) - 2 * self.last - 2)
        low, low_error = self.end(np.sort(kept[: self.last + 1]))
        high, high_error = self.end(np.sort(kept[-self.last - 1 :])[::-1])
        self.figures[output] = {
            "mean": mean,
            "deviation": deviation,
            "low": mean + low,
            "high": mean + high,
            "error": max(low_error, high_error),
        }

    def end(self, tail):
        under, over = tail[int(self.rank)], tail[int(self.rank) + 1]
        return under + (over - under) * (self.rank % 1), abs(tail[self.last] - tail[self.first]) / 2

    def run(self):
        start = time.perf_counter()
        for call in self.calls:
            call()
        return time.perf_counter() - start


def main():
    with open(sys.argv[1], encoding="utf-8") as file:
        twin = Twin(json.load(file))
    np.seterr(all="ignore")
    twin.run()
    seconds = twin.run()
    json.dump({"seconds": seconds, "figures": [figure for _, figure in sorted(twin.figures.items())]}, sys.stdout)


if __name__ == "__main__":
    main()
