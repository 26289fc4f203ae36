"""Random programs, and random ways of writing each of them in C.

Any two renderings of a program are equivalent, unless one of them slips: at one of the places
where it had a choice, it then writes something that is almost right.
"""

import itertools
import random
from collections.abc import Iterator
from dataclasses import dataclass

PRELUDE = "extern unsigned g;\nunsigned ask(unsigned);\nvoid tell(unsigned);\n"
CONTRACT = "//@ requires \\valid(v + (0 .. 3));\n"
LOCALS = ["x", "y", "z"]
MIRRORED = {"<": ">", "<=": ">=", "==": "==", "!=": "!="}
NEGATED = {"<": ">=", "<=": ">", "==": "!=", "!=": "=="}
NEARLY = {"<": "<=", "<=": "<", "==": "<=", "!=": "<", "+": "-", "-": "+", "^": "|", "&": "|"}


@dataclass(frozen=True)
class Node:
    """An expression, a condition or a statement; a block is a node of the kind `block`."""

    kind: str
    parts: tuple["Node", ...] = ()
    name: str = ""

    def has(self, kind: str) -> bool:
        """Outside any inner loop."""
        return any(p.kind == kind or (p.kind != "loop" and p.has(kind)) for p in self.parts)

    def names(self) -> set[str]:
        return {self.name}.union(*(part.names() for part in self.parts))


class Author:
    """Makes up programs. Each loop is counted, so they all end."""

    def __init__(self, dice: random.Random) -> None:
        self.dice = dice
        self.counters: list[str] = []

    def leaf(self) -> Node:
        if self.dice.random() < 0.25:
            return Node("number", name=str(self.dice.choice([0, 1, 2, 3, 7])))
        return Node("name", name=self.dice.choice([*LOCALS, "a", "b", "g", *self.counters]))

    def expression(self, depth: int = 2) -> Node:
        kind = self.dice.choice(["leaf", "leaf", "cell", "+", "-", "^", "&", "double", "low"])
        if kind == "leaf" or depth == 0:
            return self.leaf()
        if kind in ("cell", "double", "low"):
            return Node(kind, (self.expression(depth - 1),))
        return Node(kind, (self.expression(depth - 1), self.leaf()))

    def condition(self, depth: int = 1) -> Node:
        if self.dice.random() < 0.15:
            return Node("mode")
        if depth and self.dice.random() < 0.35:
            return Node(self.dice.choice(["&&", "||"]), (self.condition(0), self.condition(0)))
        return Node(self.dice.choice(list(MIRRORED)), (self.expression(1), self.leaf()))

    def loop(self, depth: int) -> Node:
        bound = Node("name", name=self.dice.choice(["a", "b"]))
        self.counters.append(f"i{len(self.counters)}")
        body = self.block(depth - 1, self.dice.randint(1, 3))
        return Node("loop", (bound, body), self.counters.pop())

    def statement(self, depth: int) -> Node:
        kinds = ["assign"] * 4 + ["store", "ask", "tell", "leave"]
        kind = self.dice.choice(kinds + ["if", "if", "loop", "loop", "switch"] * (depth > 0))
        if kind == "assign" and self.dice.random() < 0.05:
            return Node("divide", (Node("name", name="b"),), self.dice.choice(LOCALS))
        if kind in ("assign", "ask", "tell"):
            return Node(kind, (self.expression(),), self.dice.choice([*LOCALS, "g"]))
        if kind == "store":
            return Node(kind, (self.leaf(), self.expression()))
        if kind == "leave":
            way = self.dice.choice(["return"] + ["break", "break", "continue"] * len(self.counters))
            return Node("leave", (self.condition(), Node(way, (self.leaf(),))))
        if kind == "loop":
            return self.loop(depth)
        if kind == "if":
            arms = [self.block(depth - 1, self.dice.randint(least, 2)) for least in (1, 0)]
            return Node(kind, (self.condition(), *arms))
        return Node(kind, (self.expression(1), *(self.block(0, 1) for _ in range(3))))

    def block(self, depth: int, length: int) -> Node:
        return Node("block", tuple(self.statement(depth) for _ in range(length)))

    def program(self) -> Node:
        result = Node("^", (Node("name", name="x"), Node("name", name="y")))
        return Node("block", (*self.block(2, 3).parts, Node("return", (result,))))


class Writer:
    """Renders one program. With `slips`, the slip is at the opportunity with that number."""

    def __init__(self, name: str, dice: random.Random, slips: int | None = None) -> None:
        self.name, self.dice, self.slips = name, dice, slips
        self.opportunities = 0
        self.serials: Iterator[int] = itertools.count()
        self.helpers: list[str] = []
        self.renaming = dict(zip(LOCALS, dice.sample(LOCALS, len(LOCALS))))
        self.jumps: dict[str, str] = {}
        self.mode: bool | None = None  # known inside an unswitched loop

    def slip(self) -> bool:
        self.opportunities += 1
        return self.opportunities - 1 == self.slips

    def coin(self, chance: float = 0.5) -> bool:
        return self.dice.random() < chance

    def fresh(self, stem: str) -> str:
        return f"{stem}{next(self.serials)}"

    def variable(self, name: str) -> str:
        return self.renaming.get(name, name)

    def expression(self, node: Node) -> str:
        if node.kind in ("name", "number"):
            return self.variable(node.name) + "u" * (node.kind == "number")
        parts = [self.expression(part) for part in node.parts]
        if node.kind == "cell":
            return f"v[{parts[0]} {self.dice.choice(['& 3', '% 4'])}]"
        if node.kind == "double":
            return f"({parts[0]} {self.dice.choice(['* 2', '<< 1'])})"
        if node.kind == "low":
            return f"({parts[0]} {'& 8' if self.slip() else self.dice.choice(['& 7', '% 8'])})"
        if node.kind != "-" and self.coin():
            parts.reverse()
        return f"({parts[0]} {NEARLY[node.kind] if self.slip() else node.kind} {parts[1]})"

    def condition(self, node: Node, wanted: bool = True) -> str:
        if self.coin(0.2):
            return f"!({self.condition(node, not wanted)})"
        if node.kind == "mode":
            if self.mode is not None:
                return str(int(self.mode == wanted))
            return "mode" if wanted else "!mode"
        if node.kind in ("&&", "||"):
            is_both = ((node.kind == "&&") == wanted) != self.slip()
            parts = [self.condition(part, wanted) for part in node.parts]
            return f"({parts[0]} {'&&' if is_both else '||'} {parts[1]})"
        left, right = (self.expression(part) for part in node.parts)
        sign = NEARLY[node.kind] if self.slip() else node.kind
        if not wanted:
            return f"{left} {NEGATED[sign]} {right}"
        return f"{right} {MIRRORED[sign]} {left}" if self.coin() else f"{left} {sign} {right}"

    def assignment(self, node: Node) -> str:
        target, value = self.variable(node.name), self.expression(node.parts[0])
        if node.kind == "ask":
            return f"{target} = ask({value});"
        if node.kind == "divide":
            return f"{target} = a / {value};" if self.slip() else f"if ({value}) {target} = a / b;"
        if self.coin(0.15):
            helper = self.fresh(f"{self.name}_set")
            self.helpers.append(f"static void {helper}(unsigned *to, unsigned n) {{ *to = n; }}")
            return f"{helper}(&{target}, {value});"
        return f"{target} = {value};"

    def choice(self, test: Node, then: str, otherwise: str) -> str:
        if self.coin(0.2):
            other, end = self.fresh("other"), self.fresh("end")
            onward = "" if self.slip() else f"goto {end};"
            return (
                f"if ({self.condition(test, False)}) goto {other};\n{{ {then} }} {onward}\n"
                f"{other}: {{ {otherwise} }} {end}:;"
            )
        if self.coin():
            return f"if ({self.condition(test)}) {{ {then} }} else {{ {otherwise} }}"
        return f"if ({self.condition(test, False)}) {{ {otherwise} }} else {{ {then} }}"

    def switch(self, node: Node) -> str:
        """The first arm falls through into the second."""
        key = f"{self.expression(node.parts[0])} & 3"
        first, second, other = node.parts[1:]
        if self.coin() and not node.has("break"):
            stop = "break;" if self.slip() else ""
            return (
                f"switch ({key}) {{ case 0: {{ {self.block(first)} }} {stop}\n"
                f"case 1: {{ {self.block(second)} }} break; default: {{ {self.block(other)} }} }}"
            )
        held = self.fresh("key")
        return (
            f"{{ unsigned {held} = {key}; if ({held} > 1) {{ {self.block(other)} }} else {{\n"
            f"if (!{held}) {{ {self.block(first)} }} {self.block(second)} }} }}"
        )

    def body(self, node: Node, leave: str, go_on: str) -> str:
        outer, self.jumps = self.jumps, {"break": leave, "continue": go_on}
        text = self.block(node.parts[1])
        self.jumps = outer
        return text

    def plain_loop(self, node: Node) -> str:
        i, test = node.name, f"{node.name} < {node.parts[0].name} % 5"
        step, top, flag = self.fresh("step"), self.fresh("top"), self.fresh("done")
        form = self.dice.choice(["for", "while", "rotated", "goto", "flag", "countdown"])
        if form == "for":
            body = self.body(node, "break;", "continue;")
            return f"for (unsigned {i} = 0; {test}; {i}++) {{ {body} }}"
        ways_out = {"goto": f"goto {flag};", "flag": f"{{ {flag} = 1; goto {step}; }}"}
        leave = ways_out.get(form, "break;")
        body = f"{{ {self.body(node, leave, f'goto {step};')} }} {step}: {i}++;"
        if form == "rotated":
            loop = f"if ({'1' if self.slip() else test}) do {{ {body} }} while ({test});"
        elif form == "goto":
            loop = f"{top}: if (!({test})) goto {flag}; {body} goto {top}; {flag}:;"
        elif form == "flag":
            test = test if self.slip() else f"!{flag} && {test}"
            loop = f"int {flag} = 0; while ({test}) {{ {body} }}"
        elif form == "countdown":
            count = f"{node.parts[0].name} % 5" + " + 1" * self.slip()
            loop = f"for (unsigned {top} = {count}; {top}; {top}--) {{ {body} }}"
        else:
            loop = f"while ({test}) {{ {body} }}"
        return f"{{ unsigned {i} = 0;\n{loop} }}"

    def loop(self, node: Node) -> str:
        if self.mode is not None or not node.has("mode") or self.coin():
            return self.plain_loop(node)
        copies = []
        for mode in (True, False):
            self.mode = mode != self.slip()
            copies.append(self.plain_loop(node))
        self.mode = None
        return f"if (mode) {{ {copies[0]} }} else {{ {copies[1]} }}"

    def statement(self, node: Node) -> str:
        if node.kind in ("break", "continue"):
            return self.jumps["break" if (node.kind == "break") != self.slip() else "continue"]
        if node.kind == "return":
            return f"return {self.expression(node.parts[0])};"
        if node.kind == "tell":
            return f"tell({self.expression(node.parts[0])});"
        if node.kind == "store":
            cell = self.expression(Node("cell", node.parts[:1]))
            return f"{cell} = {self.expression(node.parts[1])};"
        if node.kind == "leave":
            return self.choice(node.parts[0], self.statement(node.parts[1]), "")
        if node.kind == "if":
            return self.choice(node.parts[0], self.block(node.parts[1]), self.block(node.parts[2]))
        if node.kind in ("loop", "switch"):
            return self.loop(node) if node.kind == "loop" else self.switch(node)
        return self.assignment(node)

    def swaps(self, first: Node, second: Node) -> bool:
        return self.coin() if commute(first, second) else self.slip()

    def block(self, node: Node) -> str:
        """Swaps neighbours that commute, and copies a tail into both arms of an `if`."""
        rest, lines = list(node.parts), []
        while rest:
            first = rest.pop(0)
            if rest and rest[0].kind != "return" and self.swaps(first, rest[0]):
                first, rest[0] = rest[0], first
            if rest and first.kind == "if" and rest[0].kind != "loop" and self.coin(0.3):
                tail = rest.pop(0)
                arms = (Node("block", (*arm.parts, tail)) for arm in first.parts[1:])
                first = Node("if", (first.parts[0], *arms))
            lines.append(self.statement(first))
        return "\n".join(lines)

    def function(self, program: Node) -> str:
        body = self.block(program)
        starts = ", ".join(f"{self.variable(x)} = {n}" for x, n in zip(LOCALS, ("0", "1", "b")))
        return "\n".join(self.helpers) + (
            f"\n{CONTRACT}unsigned {self.name}(unsigned a, unsigned b, int mode, unsigned *v)\n"
            f"{{\nunsigned {starts};\n{body}\n}}\n"
        )


def commute(first: Node, second: Node) -> bool:
    if first.kind != "assign" or second.kind != "assign":
        return False
    return first.name not in second.names() and second.name not in first.names()


def make_pair(name: str, seed: int, slips: bool) -> tuple[str, str]:
    program = Author(random.Random(seed)).program()
    old = Writer(name, random.Random(3 * seed + 1)).function(program)
    writer = Writer(name, random.Random(3 * seed + 2))
    new = writer.function(program)
    if slips:
        place = random.Random(seed).randrange(writer.opportunities)
        new = Writer(name, random.Random(3 * seed + 2), place).function(program)
    return old, new
