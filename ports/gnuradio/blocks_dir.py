"""Prints the folder in which this GNU Radio's Companion looks for the user's blocks."""

import os
from pathlib import Path

from gnuradio import gr

OLD_FOLDER = Path.home() / ".grc_gnuradio"


def blocks_dir() -> Path:
    if os.environ.get("GRC_HIER_PATH"):
        return Path(os.environ["GRC_HIER_PATH"].split(os.pathsep)[0])
    if not hasattr(getattr(gr, "paths", None), "persistent"):
        return OLD_FOLDER
    folder = Path(gr.paths.persistent())
    # From 3.10.12, Companion reads the old folder until the new one exists. To make it would hide the blocks there.
    others = [path for path in OLD_FOLDER.glob("*.block.yml") if not path.name.startswith("airbandit_")]
    if others and not folder.exists() and not gr.version().lstrip("v").startswith("3.10.11"):
        return OLD_FOLDER
    return folder


if __name__ == "__main__":
    print(blocks_dir())
