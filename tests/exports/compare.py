"""compare.py PROGRAM [--quick] [LANGUAGE]: runs exported scripts, and compares them with `simulate`."""
import csv
import json
import os
import random
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

TOLERANCE = 1e-4  # in x, and in g relative to 1 or to g, whichever is larger
RUNNERS = {"python": ("runs.py", [sys.executable]), "matlab": ("runs.m", ["octave-cli", "--quiet", "--norc"])}
REFUSED = {"delay": "delay", "tuning-with-delay": "delay", "few-updates": "trigger", "noisy-readings": "noise",
           "thirty-agents": "agents", "few-failures": "agents", "small-world": "network"}
HOSTILE = "it's \"\"\" \\ `touch hacked` $\\frac$ {{name}} 100% φ\n'); system('touch hacked'); %"
HARDER = [
    "--preset fig5a --start 0.98,34 --start 0.98,26 --start 0,1 --start 1,1 --start 0.5,0",
    "--preset fig4 --q 0.01 --start 0.9,5",
    "--preset fig6b --period 0.3 --cap 2.2 --floor 1.5 --shock 9.1:1.6,3,0,2 --shock 4:1,3.5,0,2",
    "--preset fig6b --cap 2.2 --floor 1.8 --start 0.9,0 --start 0.1,7",
    "--preset fig6b --protocol fermi --eta 0.3 --start 1,1 --start 0.2,1",
    "--preset fig6b --protocol logit --eta 1e-4 --start 0,1 --start 0.2,1",
    "--preset fig6b --protocol smith --start 0,1 --start 1,3",
    "--preset fig6b --protocol bnn --mutation 0.01 --decay 0.1 --start 0,1",
    "--preset fig3b --protocol bnn --start 1,0.1 --start 0,1",
    "--preset fig4 --protocol logit --q 0.25",
    "--preset fig3b --matrix G2G1 --target 1 --switch 0.3 --start 0.2,0.1",
    "--preset fig6b --matrix 0.1,0,1,0.3 --phi 'max(-0.2,p*cbrt(x-0.4)-erf(-(1-x)^2))-|x-0.3|/2^-1' --horizon 10",
    "--preset fig6b --phi '300exp(-((x-0.6)/1e-3)^2)' --horizon 5",
    "--preset fig6b --phi 'sign(x-target)/4+(0.2<x<0.3)' --period 0.37",
    "--preset fig6b --period 0.1 --horizon 40",
    "--preset fig6b --game 9,9,0,0 --phi 'x<1?1:0' --start 0.98,0.001 --start 1,1 --horizon 20",
    "--preset fig6b --game 9,9,0,0 --phi '(x<1)*(x-0.5)' --period 0.5 --start 0.98,0.001 --horizon 20",
    "--preset fig3b --committed1 0.1 --committed2 0.2 --start 0,0.1 --start 1,0.1 --start 0.7,0.1",
    "--preset fig6b --committed2 0.3 --protocol fermi --eta 0.3 --start 0,1 --start 0.2,1",
    "--preset partial-reach --p 0.1 --start 0.9,0.01 --horizon 150",
    "--preset sorted-groups --shock 30:3,5,0,2 --cap 3 --committed1 0.05",
    "--preset sorted-groups --protocol smith --start 0,1 --period 0.3",
    "--preset sorted-groups --protocol logit --eta 0.01",
    "--preset sorted-groups --protocol bnn --mutation 0.01 --matrix G3G4",
    "--preset fig3a --with " + shlex.quote(json.dumps({"title": HOSTILE, "actions": [HOSTILE, "b"]})),
]
# Each is undefined, complex or an error in some language, unless it is written with care.
AWKWARD_FORMULAS = [
    "--preset fig6b --horizon 5 --phi '2^(x<0.5?-1:1)-1' --period 0.5",
    "--preset fig6b --horizon 5 --phi 'x-0.5+exp(-1/p)+atan(p^-q)' --p 0",
    "--preset fig6b --horizon 5 --phi 'x>0.5?cbrt(sqrt(x-0.5)):x-0.5' --period 0.5",
    "--preset fig6b --horizon 5 --phi 'max(x-0.5,0)^0.5-0.2'",
]
QUICK = AWKWARD_FORMULAS + [
    "--preset fig3b --matrix G2G1 --target 1 --switch 0.3 --start 0.2,0.1 --horizon 10",
    "--preset fig6b --protocol logit --period 0.3 --cap 2.2 --shock 4:1,3.5,0,2 --horizon 8",
    "--preset sorted-groups --committed1 0.05 --shock 2:3,5,0,2 --horizon 4",
    "--preset delay",
]


def random_term(dice: random.Random, depth: int) -> str:
    if depth == 0:
        return dice.choice(["x", "x", "(1-x)", "(x-0.5)", "p", "q", "target", "0", "1", "2", "(-1)", "(-3)", "400", "0.3"])

    shape = dice.choice([
        "({}+{})", "({}-{})", "({}*{})", "({}/{})", "({}^{})", "({}<{}?{}:{})", "({}>={})", "({}=={})", "min({},{})", "max({},{})",
        "({0}>0?ln({0}):{1})", "({0}<0?{1}:cbrt(sqrt({0})))", "(abs({0})<1?erf(acos({0})):{1})", "({}&&{})", "atan2({},{})",
        "clip({},0,1)", dice.choice(["abs", "sign", "floor", "ceil", "exp", "tanh", "cbrt", "asinh", "heaviside", "expm1"]) + "({})"])
    return shape.format(*(random_term(dice, dice.randrange(depth)) for _ in range(4)))


def random_formulas(program: str, count: int) -> list[str]:
    """Seeded cases with formulas that the program accepts."""
    dice = random.Random(1)
    cases: list[str] = []
    while len(cases) < count:
        # Off the round numbers, where a last digit would decide a comparison.
        phi = f"atan({random_term(dice, 4)})+x-0.5"
        flags = f"--preset fig6b --horizon 2 --period 0.5 --start 0.2137,1 --p {dice.choice([0, 2, 3])} --phi {shlex.quote(phi)}"
        if subprocess.run([program, "analyze", *shlex.split(flags)], capture_output=True, check=False).returncode == 0:
            cases.append(flags)
    return cases


def rows_of(text: str) -> dict[tuple[str, float], tuple[float, float]]:
    return {(row["trajectory"], round(float(row["t"]), 9)): (float(row["x"]), float(row["g"]))
            for row in csv.DictReader(text.splitlines())}


def check(program: str, flags: str, language: str, on_desktop: bool) -> tuple[bool, str]:
    environment = {key: value for key, value in os.environ.items() if on_desktop or key != "DISPLAY"}
    name, runner = RUNNERS[language]
    words = shlex.split(flags)
    with tempfile.TemporaryDirectory() as folder:
        def run(*command: str) -> subprocess.CompletedProcess[str]:
            return subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True, check=False)

        exported = run(program, "export", *words, "--as", language, "-o", name)
        if words[1] in REFUSED:
            return exported.returncode == 2 and REFUSED[words[1]] in exported.stderr, exported.stderr.strip()

        script = run(*runner, name, "plot.png")
        if exported.returncode or script.returncode:
            return False, exported.stderr + script.stderr
        if sorted(path.name for path in Path(folder).iterdir()) != ["plot.png", name]:
            return False, "the script must make its plot, and nothing else"

        actual = rows_of(script.stdout)
        expected = rows_of(run(program, "simulate", *words, "--csv", "--samples", "401").stdout)

    # `simulate` adds the moment at which a gain runs away.
    expected = {key: row for key, row in expected.items() if row[1] < 0.99e300}
    if not expected or actual.keys() != expected.keys():
        return False, f"the times differ: {sorted(actual.keys() ^ expected.keys())[:3]}"
    error = max(max(abs(actual[key][0] - x), abs(actual[key][1] - g) / max(g, 1)) for key, (x, g) in expected.items())
    return error <= TOLERANCE, f"{error:.1e}"


def main(program: str, words: list[str]) -> int:
    languages = [word for word in words if word in RUNNERS] or list(RUNNERS)
    if "--quick" in words:
        cases = [(flags, language, False) for language in languages for flags in QUICK + random_formulas(program, 2)]
    else:
        presets = json.loads(subprocess.check_output([program, "presets", "--json"]))["presets"]
        every = [f"--preset {preset['name']}" for preset in presets] + HARDER + AWKWARD_FORMULAS + random_formulas(program, 40)
        cases = [(flags, language, False) for language in languages for flags in every]
        cases += [(HARDER[-1], language, True) for language in languages]  # plots take another path with a display

    failures = 0
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for (flags, language, _), (passed, remark) in zip(cases, pool.map(lambda case: check(program, *case), cases)):
            print("ok    " if passed else "FAILED", language, flags[:70] if passed else flags, "::", remark, flush=True)
            failures += not passed
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], sys.argv[2:]))
