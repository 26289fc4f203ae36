"""Copies of a function's text, contract included, each with one small change to its code."""

import re
from collections.abc import Iterator

NOT_CODE = re.compile(r"""/\*.*?\*/|//[^\n]*|"(\\.|[^"\\])*"|'(\\.|[^'\\])*'|^[ \t]*#[^\n]*""",
                      re.DOTALL | re.MULTILINE)
GLOBAL_ANNOTATION = re.compile(
    r"/[*/]@[\s@]*(predicate|logic|lemma|axiom|axiomatic|inductive|ghost|type)\b")
TOKEN = re.compile(r"\w+|->|\+\+|--|&&|\|\||<<=?|>>=?|[-+*/%&|^<>=!]=|\S")
STATEMENT = re.compile(r"(?<=[;{})])\s*([\w*(+-][^;{}]*;)")
DROPPABLE = re.compile(r"(break|continue|goto)\b|(?!return\b|for\b|if\b|while\b|switch\b)"
                       r"([*(+-]|\w+\s*[-+=(\[./%&|^<>]|\w+\s*\*=)")
REPLACEMENTS = {
    "<": ["<=", "!="], "<=": ["<", "=="], ">": [">=", "!="], ">=": [">", "=="],
    "==": ["!=", "<="], "!=": ["==", "<"], "&&": ["||"], "||": ["&&"], "!": [""],
    "++": ["--"], "--": ["++"], "+=": ["-=", "="], "-=": ["+="], "*=": ["+="], "|=": ["^="],
    "<<": [">>"], ">>": ["<<"], "break": ["continue"], "continue": ["break"],
}
# These only with a space on each side: otherwise they are more likely unary, or declarators.
SPACED_REPLACEMENTS = {"+": ["-"], "-": ["+"], "*": ["+"], "/": ["%"], "%": ["/"], "&": ["|"],
                       "|": ["^"], "^": ["|"]}


def blank(match: re.Match[str]) -> str:
    return re.sub(r"[^\n]", " ", match[0])


def definition(source: str, name: str) -> str | None:
    """From the end of the declaration before, less any logic definitions, to the closing brace."""
    code = NOT_CODE.sub(blank, source)
    start = depth = 0
    for mark in re.finditer(r"[{};]", code):
        depth += {"{": 1, "}": -1, ";": 0}[mark[0]]
        if depth:
            continue
        heading = code[start:mark.end()].partition("{")[0]
        if mark[0] == "}" and re.search(rf"\b{name}\s*\(", heading):
            first = start + len(heading) - len(heading.lstrip())
            comments = [found[0] for found in NOT_CODE.finditer(source[start:first])
                        if found[0][2:3] == "@" and not GLOBAL_ANNOTATION.match(found[0])]
            return "\n".join([*comments, source[first:mark.end()]]) + "\n"
        start = mark.end()
    return None


def edits(code: str) -> Iterator[tuple[int, int, str]]:
    body = code.index("{")
    for token in TOKEN.finditer(code, body):
        is_spaced = code[token.start() - 1].isspace() and code[token.end()].isspace()
        options = REPLACEMENTS.get(token[0], [])
        if is_spaced and token[0] in SPACED_REPLACEMENTS:
            options = SPACED_REPLACEMENTS[token[0]]
        if token[0].isdigit():
            options = [f"({token[0]} + 1)", f"({token[0]} - 1)"]
        yield from ((*token.span(), option) for option in options)
    for statement in STATEMENT.finditer(code, body):
        is_balanced = statement[1].count("(") == statement[1].count(")")
        is_in_header = code.count("(", 0, statement.start()) > code.count(")", 0, statement.start())
        if is_balanced and not is_in_header and DROPPABLE.match(statement[1]):
            yield (*statement.span(1), ";")


def mutants(text: str) -> list[str]:
    """Some of them may not compile."""
    code = NOT_CODE.sub(blank, text)
    return [text[:start] + new + text[end:] for start, end, new in edits(code)]
