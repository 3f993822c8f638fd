"""On seeded random panels that fail, each remedy that names a setting mends its check."""
import random
import re

from harness import RATES, Case, changed, random_panel

# A remedy's words, and the fields that they ask for.
CHANGES = [
    (r"(?:raise|lower) VDD2 to ([\d.]+) V", lambda volts: {"supply__vdd_v": float(volts)}),
    (r"limit the range to (\S+) to (\S+) °C", lambda low, high: {"temperature": {"min_c": float(low), "max_c": float(high)}}),
    (r"use the ×(\d) pump", lambda multiplier: {"drive__pump_multiplier": int(multiplier)}),
    (r"use (1/\d) bias", lambda bias: {"drive__bias": bias}),
    (r"set the VLCD code to (\d+)", lambda code: {"drive__vlcd_code": int(code)}),
    (r"vlcd_trim_steps to (-?\d+)", lambda steps: {"drive__vlcd_trim_steps": int(steps)}),
    (r"supply ([\d.]+) V$", lambda volts: {"supply__vlcd_v": float(volts)}),
    (r'follow the temperature \(drive.compensation "(\w+)"', lambda kind: {"drive__compensation": kind, "drive__vlcd_code": None, "supply__vlcd_v": None}),
    (r"set drive.frame_hz to ([\d.]+)", lambda hz: {"drive__frame_hz": float(hz)}),
    (r"shrink the pixel to ([\d.]+)", lambda area: {"glass__pixel_area_mm2": float(area)}),
]


def strained(rng, chip):
    panel = changed(random_panel(rng, chip), supply__vdd_v=rng.choice([2.7, 3.3, 5.0]), glass__pixel_area_mm2=rng.choice([0.2, 1, 5]),
                    ito={"sheet_ohm_per_sq": 15, "tracks": [{"net": "COM", "ohm": 4000}, {"net": "SEG", "ohm": 20000}]})
    external = chip == "PCF8532" or panel["supply"].get("vlcd")
    if rng.random() < 0.3 and external:
        return changed(panel, supply__vlcd_v=rng.choice([4, 5, 6]))
    if rng.random() < 0.3 and not external and panel["drive"]["compensation"] != "firmware":
        return changed(panel, drive__vlcd_code=rng.randint(0, 200))
    return changed(panel, drive__pump_multiplier=2) if rng.random() < 0.3 and not external else panel


class Remedies(Case):
    def failures(self, panel):
        return {check["id"]: check["remedy"] for check in self.result("design", panel, status=(0, 1))["checks"] if check["status"] == "fail"}

    def test_following_a_remedy_mends_its_check(self):
        rng = random.Random(1)
        tried, useless = 0, []
        for chip in list(RATES) * 25:
            panel = strained(rng, chip)
            for name, remedies in self.failures(panel).items():
                for remedy in remedies.split("; or "):
                    for words, change in CHANGES:
                        if found := re.search(words, remedy):
                            tried += 1
                            left = self.failures(changed(panel, **change(*found.groups()))).get(name)
                            # Mending VDD2 can uncover a second cause, such as a pinned VLCD.
                            if left and ("VDD2" in left or "VDD2" not in remedy):
                                useless.append((name, remedy, panel))
        self.assertGreater(tried, 100)
        self.assertEqual(useless[:3], [])
