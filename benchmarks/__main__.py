"""Every speed and memory target, in one run: python -m benchmarks"""

import subprocess
import sys

# A process each, so that one's memory and threads do not touch the next.
for name in ("speed", "browser", "scale"):
    subprocess.run([sys.executable, "-m", f"benchmarks.{name}"], check=True)
