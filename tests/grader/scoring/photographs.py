"""Made-up pictures, and the ways in which a made-up student puts one in a notebook."""

import base64
import io
from functools import cache

import numpy as np
from PIL import Image

ANSWER = "board-answer"
RED, BLUE = (255, 0, 0), (0, 0, 255)


def saved(image, kind="png", **options):
    image.save(file := io.BytesIO(), kind, **options)
    return file.getvalue()


def drawing(colour=RED, kind="png"):
    return saved(Image.new("RGB", (40, 30), colour), kind)


@cache
def photograph():
    """12 megapixels and over 4 MB, from a phone held upright. Seen upright, its top right corner is red."""
    grain = np.random.RandomState(1).randint(200, 240, (3000, 4000), dtype=np.uint8)
    image = Image.fromarray(grain).convert("RGB")
    image.paste(RED, (0, 0, 400, 400))
    exif = Image.Exif()
    exif[0x0112], exif[0x010F] = 6, "A made-up phone"  # orientation, maker
    return saved(image, "jpeg", quality=90, exif=exif, comment="A made-up place")


def encoded(content):
    return base64.b64encode(content).decode()


def opened(picture):
    return Image.open(io.BytesIO(base64.b64decode(picture.base64)))


def attach(notebook, cell, content, name="image.png", kind="image/png", link=True):
    notebook[cell].setdefault("attachments", {})[name] = {kind: encoded(content)}
    return notebook.append(cell, f"\n\n![{name}](attachment:{name})" * link)


def show(notebook, after, source, data):
    """A new code cell with a saved output."""
    notebook.add(after, source)
    output = {"output_type": "display_data", "metadata": {}, "data": data}
    notebook[notebook.at(after) + 1]["outputs"] = [output]
    return notebook
