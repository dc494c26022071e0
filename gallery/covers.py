"""The pictures that the project keeps: the home page's, the manual's and the README's."""

import numpy as np
from PIL import Image, ImageColor

from acdm.assets import ASSETS
from acdm.composing.staging import stage
from acdm.drawing.marks import Picture
from acdm.drawing.palette import RAMPS
from acdm.drawing.scene import Panel
from acdm.lessons.index import LESSONS
from benchmarks.harness import ROOT
from gallery.camera import PANELS, THEMES, WITHOUT_PLAYER, Camera

ON_HOME, IN_DOCS = ASSETS / "pictures", ROOT / "docs" / "pictures"
COVERS = {
    "": ("", 0.7),
    "course": ("course", 1),
    "tour": ("tour?stop=2", 0.5),
    "step": ("step?chapter=scout", 0.6),
    "spd": ("spd?chapter=heat-and-wave", 0.8),
    "kaczmarz": ("kaczmarz?chapter=ray-by-ray", 0.6),
    "graphs": ("graphs?chapter=stretch", 0.6),
    "lab": ("lab", 1),
    "estimate-sequences": ("estimate-sequences?chapter=blend", 0.4),
    "coefficients": ("coefficients?chapter=two-gears", 1),
    "limits": ("limits?chapter=frontier", 0.6),
    "reference": ("reference", 1),
    "lazy": ("lazy?chapter=cells", 1),
    "precision": ("precision?chapter=grid", 1),
}
"""For each page, the address to photograph and how far to play it."""
CARD, FILM = (560, 315), (384, 384)


def draw_covers(camera: Camera) -> None:
    """Write each page's first screen for the manual, and its card in both themes."""
    for path, (address, share) in COVERS.items():
        camera.open(address)
        camera.dress("light")
        camera.shoot(share).save(IN_DOCS / f"{path or 'home'}.webp", quality=70)
        for theme in THEMES if path else ():
            camera.dress(theme)
            card = camera.shoot(share, WITHOUT_PLAYER.get(path, PANELS))
            card.thumbnail(CARD, Image.Resampling.LANCZOS)
            card.save(ON_HOME / f"{path}-{theme}.webp", quality=85)


def draw_race(camera: Camera) -> None:
    """Write the README's animation of the home page's race."""
    camera.open("")
    camera.dress("light")
    shots = [camera.shoot(share, PANELS) for share in np.linspace(0, 1, 60).tolist()]
    colours = shots[-1].quantize(96, Image.Quantize.FASTOCTREE)
    first, *rest = (shot.quantize(palette=colours, dither=Image.Dither.NONE) for shot in shots)
    durations = [120] * len(rest) + [2000]
    first.save(IN_DOCS / "race.gif", save_all=True, append_images=rest, duration=durations, loop=0)


def draw_plates() -> None:
    """Write the home page's films of the plate, from the pixels of its chapter."""
    for panel in stage(LESSONS["spd"].resolve({"chapter": "heat-and-wave"})).scene.panels:
        assert isinstance(panel, Panel)
        picture = next(mark for mark in panel.marks if isinstance(mark, Picture))
        stops = np.array([ImageColor.getrgb(stop) for stop in RAMPS[picture.ramp or "heat"]])
        places = np.linspace(0, 255, len(stops))
        colours = np.stack([np.interp(picture.pixels, places, part) for part in stops.T], axis=-1)
        first, *rest = (
            Image.fromarray(frame).resize(FILM, Image.Resampling.BICUBIC)
            for frame in colours.astype(np.uint8)
        )
        timing = [10_000 // len(rest)] * len(rest) + [2000]
        name = ON_HOME / f"plate-{panel.lane}"
        first.save(f"{name}.webp", save_all=True, append_images=rest, duration=timing, quality=92)
        rest[-1].save(f"{name}-still.webp", quality=92)
