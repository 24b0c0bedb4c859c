"""Reads a DXF file with ezdxf, fails on anything that its audit finds, and prints what the file holds."""
import sys

import ezdxf
from ezdxf import comments

document = ezdxf.readfile(sys.argv[1])
audit = document.audit()
if audit.errors or audit.fixes:
    sys.exit("\n".join(finding.message for finding in audit.errors + audit.fixes))

print("units", document.units)
for tag in comments.from_file(sys.argv[1]):
    print("comment", tag.value)
for line in document.modelspace():
    xs, ys, _ = zip(*line.points())
    layer = document.layers.get(line.dxf.layer)
    box = " ".join(f"{side:.1f}" for side in (min(xs), min(ys), max(xs), max(ys)))
    print(layer.dxf.name, "colour", layer.color, "closed" if line.is_closed else "open", box)
