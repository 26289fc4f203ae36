"""Contracts, true and false, written from what the runs showed, and judged on those runs."""

from collections.abc import Callable
from dataclasses import dataclass
from random import Random

from integers import PLAIN
from runs import ALIASINGS, Domain, Run, Subject

Term = tuple[str, Callable[[Run], int]]
Clause = tuple[str, Callable[[Run, dict[str, int]], bool]]


@dataclass
class Contract:
    text: str
    is_broken: bool  # by one of the runs


def divide(left: int, right: int) -> int:
    quotient = abs(left) // abs(right)
    return quotient if (left < 0) == (right < 0) else -quotient


def logic_term(random: Random, depth: int) -> Term:
    """An ACSL term over the arguments, with its meaning on unbounded integers."""
    constant = random.choice([2, 3, -5, 8, 255])
    leaves: list[Term] = [("a", lambda run: run.a), ("b", lambda run: run.b),
                          (f"({constant})", lambda run: constant)]
    if depth == 0:
        return random.choice(leaves)
    (x, left), (y, right) = logic_term(random, depth - 1), random.choice(leaves)
    cast = random.choice(PLAIN)
    options: list[Term] = [
        (f"({x} - {y})", lambda run: left(run) - right(run)),
        (f"({x} * {constant})", lambda run: left(run) * constant),
        (f"({x} / {constant})", lambda run: divide(left(run), constant)),
        (f"({x} % {constant})", lambda run: left(run) - constant * divide(left(run), constant)),
        (f"({x} >> 2)", lambda run: left(run) >> 2),
        (f"({x} & {y})", lambda run: left(run) & right(run)),
        (f"(~{x} ^ 5)", lambda run: ~left(run) ^ 5),
        (f"(({cast.name}){x})", lambda run: cast.wrap(left(run))),
        (f"\\abs({x})", lambda run: abs(left(run))),
        (f"\\min({x}, {y})", lambda run: min(left(run), right(run))),
        (f"(0 <= {x} < {y} ? 1 : 2)", lambda run: 1 if 0 <= left(run) < right(run) else 2),
    ]
    return random.choice(options)


def at_input(subject: Subject, run: Run) -> str:
    aliasing = f" && {ALIASINGS[run.aliasing]}" if subject.program.cell else ""
    return f"a == {run.a} && b == {run.b}{aliasing}"


def value_clause(random: Random, subject: Subject, sample: Run, place: str) -> Clause:
    """Either the value that the sample has, or any other: that a wrong model of C would meet."""
    assert sample.outputs
    text, term = logic_term(random, random.choice([0, 0, 1, 2]))
    value = sample.outputs[place] - term(sample)
    is_equal = random.random() < 0.5
    return (f"ensures {at_input(subject, sample)} ==> "
            f"{place} - {text} {'==' if is_equal else '!='} {value};",
            lambda run, _: run is not sample or is_equal)


def bound_clause(random: Random, good: list[Run], place: str) -> Clause:
    values = [run.outputs[place] for run in good if run.outputs]
    low, high = min(values) + (random.random() < 0.2), max(values) - (random.random() < 0.2)
    return f"ensures {low} <= {place} <= {high};", lambda _, outputs: low <= outputs[place] <= high


def quantified_clause(random: Random, sample: Run) -> Clause:
    assert sample.outputs
    low, high = sorted(random.sample(range(5), 2))
    bound = sample.outputs[f"p[{random.randrange(4)}]"]
    places, within = [f"p[{k}]" for k in range(low, high)], f"integer k; {low} <= k < {high}"
    if random.random() < 0.5:
        return (f"ensures \\forall {within} ==> p[k] <= {bound};",
                lambda _, outputs: all(outputs[place] <= bound for place in places))
    return (f"ensures \\exists {within} && p[k] == {bound};",
            lambda _, outputs: any(outputs[place] == bound for place in places))


def behavior_clause(random: Random, subject: Subject, sample: Run) -> Clause:
    place, before = random.choice(list(subject.memory.items()))
    return (f"behavior low: assumes a <= {sample.a}; ensures {place} >= \\old({place});",
            lambda run, outputs: run.a > sample.a or outputs[place] >= before)


def frame_clause(random: Random, subject: Subject, sample: Run) -> Clause:
    assert sample.outputs
    before = subject.memory
    listed = [place for place in before if sample.outputs[place] != before[place]]
    if listed and random.random() < 0.4:
        listed.remove(random.choice(listed))

    def is_respected(run: Run, outputs: dict[str, int]) -> bool:
        def cell(place: str) -> str:
            is_alias = run.aliasing and place.startswith("q[")
            return f"p[{int(place[2]) + 2 * (run.aliasing - 1)}]" if is_alias else place

        allowed = {cell(place) for place in listed}
        return all(outputs[place] == before[place] or cell(place) in allowed for place in before)

    nothing = "\\nothing"
    return f"assigns {', '.join(listed) or nothing};", is_respected


def range_of(name: str, domain: Domain) -> str:
    return f"{domain.values[0]} <= {name} <= {domain.values[-1]}" if domain.is_whole else "\\true"


def preconditions(subject: Subject) -> list[str]:
    required = [range_of("a", subject.a), range_of("b", subject.b),
                " && ".join(f"{place} == {value}" for place, value in subject.memory.items())]
    if subject.program.cell:
        outside = f"s, &{subject.program.global_name}"
        required += ["\\valid(p + (0..3)) && \\valid(q + (0..1)) && \\valid(s)",
                     f"\\separated(p + (0..3), {outside}) && \\separated(q + (0..1), {outside})",
                     " || ".join(ALIASINGS)]
    return required


def write_contract(random: Random, subject: Subject, runs: list[Run]) -> Contract:
    required = preconditions(subject)
    good = [run for run in runs if run.outputs]
    clause: Clause = ("", lambda run, outputs: True)
    if good:
        sample = random.choice(good)
        assert sample.outputs
        if random.random() < (0.3 if len(good) == len(runs) else 0.7):
            required.append(at_input(subject, sample))
            runs = good = [sample]
        changed = [name for name, value in subject.memory.items() if sample.outputs[name] != value]
        place = random.choice(["\\result"] * 2 + [random.choice(list(subject.memory)), *changed])
        writers: list[Callable[[], Clause]] = [
            *[lambda: value_clause(random, subject, sample, place)] * 5,
            lambda: bound_clause(random, good, place),
            lambda: frame_clause(random, subject, sample),
            lambda: behavior_clause(random, subject, sample),
        ]
        if subject.program.cell:
            writers.append(lambda: quantified_clause(random, sample))
        clause = random.choice(writers)()
    text, holds = clause
    lines = "".join(f"requires {formula};\n    " for formula in required)
    is_broken = any(run.outputs is None or not holds(run, run.outputs) for run in runs)
    return Contract(f"/*@ {lines}{text} */", is_broken)
