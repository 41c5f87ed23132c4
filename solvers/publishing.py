"""`python -m solvers.publishing FOLDER` writes the contract's JSON Schemas."""

import json
import sys
from pathlib import Path

from solvers.contract import schemas

if __name__ == "__main__":
    for name, schema in schemas().items():
        Path(sys.argv[1], f"{name}.json").write_text(json.dumps(schema, indent=1) + "\n")
