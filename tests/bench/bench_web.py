"""The page has its first answer within 1 s of opening, and a step takes under 50 ms, in Chromium."""
import json
import os
import subprocess
from pathlib import Path

from measure import BUILD, goal, heading, row

ROOT = Path(__file__).resolve().parents[2]

subprocess.run(["make", "-s", "-C", ROOT, "web", f"BUILD={BUILD}"], check=True)
times = json.loads(subprocess.run(["node", ROOT / "tests/web/bench.js"], check=True, stdout=subprocess.PIPE,
                                  env=dict(os.environ, BUILD=str(BUILD))).stdout)
heading("The page in Chromium: the median, in ms", "what", "the text", "with its picture", "goal")
for name, (text, picture) in times.items():
    row(name, text, picture, goal(text < (1000 if name == "opening" else 50)))
