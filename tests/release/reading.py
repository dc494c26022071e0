"""How these tests tell what a link or an exported file shows."""

import json
import re
from xml.etree import ElementTree


def chapter_name(settings):
    """The lasting name of the chapter that a page's settings open, or None outside the chapters."""
    return settings.chapter or None


def slides_in(path):
    """The slides of an exported HTML file, or of the one to which it sends the reader."""
    page = path.read_text(encoding="utf-8")
    if onward := re.search(r'<script>location.replace\("(.*?)"', page):
        return slides_in(path.with_name(onward[1]))
    return json.loads(re.search(r'type="application/json">(.*?)</script>', page)[1])["slides"]


def words_in(path):
    """The pieces of text in an SVG file."""
    texts = ElementTree.parse(path).iter("{http://www.w3.org/2000/svg}text")
    return {"".join(text.itertext()) for text in texts}
