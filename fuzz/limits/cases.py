"""Every input that is tried, with the commands to run on it and what they must say."""

import struct
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import acis
import step

CHECKS = ("check", "check --process cnc")
ANALYSES = ("inspect", *CHECKS, "features --kind turned", "assembly", "export --output out.glb")
KXML = ("kxml eval",)
RULES = ("rules --rules",)
WEIGHTS = ("features part.sat --weights",)
SCORE = ("score --library bad",)
NORMALISATION = ("score --list --normalisation",)
FINEST = ("export --output out.glb --angle 1 --tolerance 0.000001",)
FEATURES = "features = { l = mm }"


@dataclass(frozen=True)
class Case:
    name: str
    make: Callable[[], str | bytes]
    refusal: str | None = None
    """A pattern that the complaint must match. Without one the command must give a result."""
    commands: Sequence[str] = ("inspect",)
    size: int = 0
    """Pads the file with a hole to so many bytes."""
    siblings: Callable[[], dict[str, str]] = dict
    warning: str = ""
    """A pattern that a result must match, where a limit costs only a part of it."""


def repeated(count: int, item: Callable[[int], str]) -> str:
    return "".join(map(item, range(count)))


def model(nodes: str) -> str:
    return f"m = {{ {FEATURES} nodes = {{ {nodes} }} }}"


def rule(measure: str) -> str:
    return f'version = 1\n[rule.deep-hole]\nmeasure = "{measure}"\n'


def perceptron(*words: int) -> bytes:
    return b"PMLD\1\0\0\0PMLP" + struct.pack(f"<{len(words) + 1}I", 1, *words)


def imports(count: int) -> str:
    return "<struct>" + repeated(count, '<import href="{}.kxml"/>'.format) + "</struct>"


def libraries() -> dict[str, str]:
    return {f"{n}.kxml": f'<struct id="s{n}"/>' for n in range(300)}


def lugs(count: int) -> str:
    node = '<node class="lug"><feature id="b">1</feature></node>'
    return f'<struct class="part"><model class="m"><feature id="b" unit="mm"/>{node * count}</model></struct>'


def antipattern(nodes: int, note: str = "") -> Callable[[], dict[str, str]]:
    return lambda: {"bad/a.kxml": lugs(nodes), "bad/a.txt": note}


def long_libraries() -> dict[str, str]:
    return {f"{n}.kxml": f'<struct id="s{n}"/>' + " " * (50 << 20) for n in range(3)}


def measure(formula: str) -> str:
    return f'version = 1\n[[measure]]\nid = "rib-draft"\nformula = "{formula}"\n'


FACT = 'f{} = {{ about = "", case = [{{ value = 1 }}] }}\n'
BALL = acis.solid_entity(acis.bodies(1))
STEEP = "QUASI_UNIFORM_CURVE('',26,(#3,#3),.UNSPECIFIED.,.F.,.F.)"
SELF_CITING = "spline-surface $-1 forward { offsur spline forward { ref 0 } I I I I 1 }"

PAST_A_LIMIT = [
    Case("step-bytes", lambda: step.HEADER, "limit of 2 GiB", size=(2 << 30) + 1),
    Case("step-instances", lambda: step.HEADER + "#1=A();" * 50_000_001 + step.FOOTER, "instances"),
    Case("step-bodies", lambda: step.tower(60, 2), "bodies"),
    Case("step-placed-faces", lambda: step.tower(5, 10, 5000), "faces"),
    Case("step-names", lambda: step.tower(5, 10, name="x" * 100_000), "names"),
    Case("step-nesting", lambda: step.tower(10_000, 1), "nesting"),
    Case("step-degree", lambda: step.with_curve(STEEP), "degree"),
    Case("step-complex", lambda: step.with_curve("(" + "A()" * 65 + ")"), "64"),
    Case("step-derived", lambda: step.derived(10_000, "offset"), "derived geometry"),
    Case("step-work", lambda: step.derived(12, "composite", 10), "references followed"),
    Case("step-shared-curve", lambda: step.wavy_disc(50_000, 5000), "references followed"),
    Case("step-shared-surface", lambda: step.wavy_sheet(50_000, 50_000), "references followed"),
    Case("sat-bytes", lambda: acis.HEADER, "limit of 2 GiB", size=(2 << 30) + 1),
    Case("sat-records", lambda: acis.HEADER + "a #\n" * 50_000_001, "records"),
    Case("sat-bodies", lambda: acis.bodies(1_000_001), "bodies"),
    Case("sat-nesting", lambda: acis.bodies(1, SELF_CITING), "nested geometry"),
    Case("sat-degree", lambda: acis.bodies(1, acis.wavy_surface(30, 26)), "degrees"),
    Case("sat-shared-curve", lambda: acis.wavy_wire(50_000, 50_000), "control points"),
    Case("sat-shared-surface", lambda: acis.bodies(20_000, acis.wavy_surface(50_000)), "control points"),
    Case("dxf-bytes", lambda: acis.drawing("", []), "limit of 2 GiB", size=(2 << 30) + 1),
    Case("dxf-bodies", lambda: acis.drawing(BALL, [acis.array(30_000)] * 5), "bodies"),
    Case("dxf-placed-faces", lambda: acis.drawing(acis.terrain(50), [acis.array(1000)]), "faces"),
    Case("dxf-nesting", lambda: acis.drawing(BALL, ["@"] * 10_000), "nested blocks"),
    Case("dxf-copies", lambda: acis.drawing(acis.terrain(50), [acis.scaled(1000)]), "scaled copies"),
    Case(
        "dxf-copied-splines",
        lambda: acis.drawing(acis.solid_entity(acis.bodies(1, acis.wavy_surface(50_000))), [acis.scaled(10_000)]),
        "scaled copies",
    ),
    Case("dxf-distance", lambda: acis.drawing(BALL, ["@10 1e300;"]), "kilometres"),
    Case("points-of-a-face", lambda: step.sieve(55), "a million points", FINEST),
    Case("assembly-pairs", lambda: step.tower(4, 10, gap=0), "pairs|near", ("assembly",)),
    Case("kxml-bytes", lambda: "<struct>", "128 MiB", KXML, size=(128 << 20) + 1),
    Case("kxml-libraries", lambda: imports(300), "256", KXML, siblings=libraries),
    Case("kxml-library-bytes", lambda: imports(3), "128 MiB", KXML, siblings=long_libraries),
    Case("kxml-xml-nesting", lambda: "<a>" * 1_000_000, "128", KXML),
    Case("kxml-json-nesting", lambda: "[" * 1_000_000, "128", KXML),
    Case("kxml-minimised-nesting", lambda: "a = {" * 1_000_000, "128", KXML),
    Case("kxml-phrases-nesting", lambda: "using the m model define a b " + "(including a b " * 100_000, "128", KXML),
    Case("kxml-models", lambda: repeated(100_000, lambda n: f"m{n} = {{ a = {{}} }}"), "64", KXML),
    Case("kxml-attributes", lambda: "<struct" + repeated(9999, ' a{}=""'.format) + "/>", "64 attributes", KXML),
    Case("kxml-xml-items", lambda: "<struct><model>" + "<node/>" * 18_000_000, "5000000 elements", KXML),
    Case("kxml-json-items", lambda: "[" + "{}," * 40_000_000, "5000000 keys", KXML),
    Case("kxml-minimised-items", lambda: "m={" + "a={}" * 30_000_000, "5000000 entries", KXML),
    Case("kxml-phrases-items", lambda: "define " + "a " * 60_000_000, "5000000 words", KXML),
    Case(
        "kxml-inheritance",
        lambda: model(repeated(60, lambda n: f"t{n + 1} = {{ class = c; t{n} = {{}} t{n} = {{}} }}")),
        "inherit",
        KXML,
    ),
    Case("antipattern-nodes", lambda: lugs(1), "1000 nodes", SCORE, siblings=antipattern(1001)),
    Case("antipattern-pairs", lambda: lugs(100_000), "4000000 pairs", SCORE, siblings=antipattern(1000)),
    Case("antipattern-note", lambda: lugs(1), "1 MiB", SCORE, siblings=antipattern(1, "x" * (2 << 20))),
    Case("normalisation-bytes", lambda: "version = 1\n", "1 MiB", NORMALISATION, size=8 << 30),
    Case("normalisation-formula", lambda: measure("(" * 100_000 + "draft" + ")" * 100_000), "200", NORMALISATION),
    Case("size-that-was-set", lambda: step.HEADER, "limit of 1 MiB", ("inspect --max-size 1",), size=2 << 20),
    Case("time-that-was-set", lambda: step.book(20_000), "time limit", [f"{job} --time-limit 1" for job in CHECKS]),
    Case("rules-bytes", lambda: "version = 1\n", "1 MiB", RULES, size=8 << 30),
    Case("rules-formula", lambda: rule("(" * 100_000 + "1" + ")" * 100_000), "128|too long", RULES),
    Case("rules-nesting", lambda: "version = 1\na = " + "[" * 500_000, "recurs", RULES),
    Case("rules-facts", lambda: "version = 1\n[fact]\n" + repeated(501, FACT.format), "500", RULES),
    Case("network-bytes", perceptron, "limit of 128 MiB", WEIGHTS, size=8 << 30),
    Case("network-layers", lambda: perceptron(65), "64 layers", WEIGHTS),
    Case("network-weights", lambda: perceptron(1, 1 << 31, 1 << 31, 0), "64 layers", WEIGHTS),
]

WITHIN_THE_LIMITS = [
    Case("face-of-100000-edges", lambda: step.prism(step.circle(100_000, 10_000)), commands=ANALYSES),
    Case("comb-of-10000-teeth", lambda: step.comb(10_000), commands=ANALYSES),
    Case("face-of-10000-holes", lambda: step.grille(100), commands=ANALYSES),
    Case("edge-of-1000-faces", lambda: step.book(1000), commands=ANALYSES),
    Case("curve-of-a-million-knots", lambda: step.wavy_disc(1_000_000), commands=ANALYSES),
    Case("surface-of-100000-knots", lambda: step.wavy_sheet(100_000, 10), commands=ANALYSES),
    Case("solid-of-10000-balls", lambda: step.balls(10_000), commands=ANALYSES),
    Case("100000-instances", lambda: step.tower(5, 10), commands=ANALYSES),
    Case("a-million-instances", lambda: step.tower(6, 10)),
    Case("99-levels-of-assembly", lambda: step.tower(99, 1), commands=ANALYSES),
    Case("31-levels-of-offset", lambda: step.derived(31, "offset"), commands=ANALYSES),
    Case("terrain-of-45000-facets", lambda: acis.drawing(acis.terrain(150), []), commands=ANALYSES),
    Case("points-of-a-solid", lambda: step.balls(200), commands=FINEST, warning="meshed"),
    Case("a-million-faults", lambda: model("a = { l = 1/0 }" * 1_000_000), None, ("kxml check",), warning="too-many"),
    Case("antipattern-of-1000-nodes", lambda: lugs(3999), commands=SCORE, siblings=antipattern(1000)),
    Case("a-million-brackets", lambda: model(f"a = {{ l = {'(' * 10**6}1{')' * 10**6} }}"), commands=KXML),
    Case(
        "chain-of-100000-formulas",
        lambda: model(repeated(100_000, lambda n: f"p{n} = {{ class = c; l = p{n + 1}.l + 1 }}")),
        commands=(*KXML, "kxml graph"),
    ),
]
