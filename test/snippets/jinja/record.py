"""Writes recorded.json: what Jinja makes of each line of templates.txt, or null where it raises. Needs Jinja and PyYAML."""
import json
from pathlib import Path

import jinja2
import yaml

here = Path(__file__).parent
data = yaml.safe_load((here / "data.yml").read_text("utf-8"))
# As mkdocs-macros sets it up.
environment = jinja2.Environment(undefined=jinja2.DebugUndefined)


def rendered(template):
    try:
        text = environment.from_string(template).render(data)
    except Exception:
        return None
    # The address of an object differs from run to run.
    return None if " at 0x" in text else text


outputs = {line: rendered(line) for line in (here / "templates.txt").read_text("utf-8").splitlines()}
recorded = {"jinja": jinja2.__version__, "outputs": outputs}
(here / "recorded.json").write_text(json.dumps(recorded, indent=2, ensure_ascii=False) + "\n", "utf-8")
