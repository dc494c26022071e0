"""The joiner links the syntax that it knows, and names the file and line of any other."""

import re

import pytest

from acdm.assets import ASSETS
from acdm.player.joining import JoinError, join

LIBRARY = "export const a = 1;\nconst hidden = 2;\nexport function b() {}\n"


@pytest.fixture
def joined(tmp_path):
    def run(**modules):
        for name, source in {"library": LIBRARY, **modules}.items():
            (tmp_path / f"{name}.js").write_text(source, encoding="utf-8")
        return join(tmp_path, "main")

    return run


def test_each_module_comes_once_and_before_those_that_need_it(joined):
    script = joined(
        main='import { c } from "./middle.js";\nimport {\n  b,\n} from "./library.js";\n'
        "export default function render() {}\n",
        middle='import { a } from "./library.js";\nexport async function c() {}\n',
    )
    assert script == (
        "const modules = {};\n"
        'modules["library"] = (() => {\nconst a = 1;\nconst hidden = 2;\nfunction b() {}\n'
        "return { a, b };\n})();\n"
        'modules["middle"] = (() => {\nconst { a } = modules["library"];\nasync function c() {}\n'
        "return { c };\n})();\n"
        'const { c } = modules["middle"];\nconst {\n  b,\n} = modules["library"];\n'
        "export default function render() {}\n"
    )


@pytest.mark.parametrize(
    ("statement", "complaint"),
    [
        ('import a from "./library.js";', "cannot join `import a from"),
        ('import * as all from "./library.js";', "cannot join"),
        ('import "./library.js";', "cannot join"),
        ('import { a as c } from "./library.js";', "cannot join"),
        ('import { a } from "../library.js";', "cannot join"),
        ('const late = await import("./library.js");', "cannot join"),
        ('const late = `is ${await import("./library.js")}`;', "cannot join"),
        ("const here = import.meta.url;", "cannot join"),
        ('export { a } from "./library.js";', "cannot join"),
        ('export * from "./library.js";', "cannot join"),
        ("export { c };", "cannot join"),
        ("export default function c() {}", "cannot join"),
        ("export let c = 1;", "cannot join"),
        ("export const { c, d } = pair;", "cannot join"),
        ("export function* c() {}", "cannot join"),
        ("const d = 1; export const c = 2;", "cannot join"),
        ("export const c = 1, d = 2;", "only the first name"),
        (
            'export const c = () => {\n  f(`;${1}`, ")", /[(]/);\n},\n  d = 2;',
            "only the first name",
        ),
        ('import { a, hidden } from "./library.js";', "library.js does not export hidden."),
        ('import { a } from "./absent.js";', "there is no module absent.js."),
        ('import { a } from "./main.js";', "the imports form a circle, main → middle → main."),
        ('import { c } from "./middle.js";', "the imports form a circle, middle → middle."),
    ],
)
def test_other_syntax_is_refused_with_its_file_and_line(joined, statement, complaint):
    with pytest.raises(JoinError, match=re.escape(f"middle.js:3: {complaint}")):
        joined(main='import { c } from "./middle.js";\n', middle=f"/* A\n*/\n{statement}\n")


@pytest.mark.parametrize(
    "code",
    [
        '/** @param {import("./absent.js").A} a */',
        '/*\nimport { a } from "./absent.js";\n*/',
        "// export { a };",
        "const words = `\nexport const d = ${{ a: `import` }.a}, import\n`;",
        'const words = ["import a", \'export "b\', /["`]export/];',
        "file.export({ import: exported });",
        'export const list = [1, 2].map((a, b) => `${a, b}, ` + ",");',
    ],
)
def test_comments_strings_and_properties_are_left_alone(joined, code):
    assert joined(main=code) == f"const modules = {{}};\n{code}"


def test_every_module_of_the_player_can_be_joined():
    paths = sorted((ASSETS / "player").glob("*.js"))
    assert paths
    for path in paths:
        assert not re.search(r"^import ", join(path.parent, path.stem), re.MULTILINE)
