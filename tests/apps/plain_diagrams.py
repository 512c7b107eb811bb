"""Plain versions of what the program does to a diagram, on its JSON alone."""

import collections
import functools


def step(strings, state, symbol):
    """The state after the symbol, or None."""
    after = tuple(string.find(symbol, at) + 1 for string, at in zip(strings, state))
    return after if all(after) else None


@functools.cache
def optimum_from(strings, state):
    children = filter(None, (step(strings, state, symbol) for symbol in set(strings[0])))
    return max((1 + optimum_from(strings, child) for child in children), default=0)


def optimum(strings):
    return optimum_from(strings, (0,) * len(strings))


@functools.cache
def states_after(strings, length):
    """The states of all the common subsequences of this length."""
    if length == 0:
        return {(0,) * len(strings)}
    return {step(strings, state, symbol) for state in states_after(strings, length - 1)
            for symbol in set(strings[0])} - {None}


def arcs_by(end, diagram):
    arcs = collections.defaultdict(list)
    for arc in diagram["arcs"]:
        arcs[arc[end]].append(arc)
    return arcs


def longest_paths(diagram):
    """From the root to each node that it reaches. It relies on no order, and fails on a cycle."""
    into = arcs_by("to", diagram)

    @functools.cache
    def longest(node):
        return max((longest(arc["from"]) + arc["weight"] for arc in into[node]),
                   default=0 if node == diagram["root"] else float("-inf"))

    return [longest(node["id"]) for node in diagram["nodes"]]


def paths_from(diagram):
    """For each node, every list of arcs from it to the terminal."""
    out_of = arcs_by("from", diagram)

    @functools.cache
    def paths(node):
        if node == diagram["terminal"]:
            return [[]]
        return [[arc, *rest] for arc in out_of[node] for rest in paths(arc["to"])]

    return [paths(node["id"]) for node in diagram["nodes"]]


def word_of(path):
    return "".join(arc["symbol"] or "" for arc in path)


def words_of(diagram):
    return sorted(map(word_of, paths_from(diagram)[diagram["root"]]))


def part_of(diagram, nodes, arcs):
    """Some nodes and arcs in a form that does not depend on their ids."""
    def name(node):
        return repr({**diagram["nodes"][node], "id": None})

    return (sorted(map(name, nodes)),
            sorted((name(arc["from"]), name(arc["to"]), repr(arc["symbol"]), "longest" in arc)
                   for arc in arcs))


def whole_of(diagram):
    return part_of(diagram, range(len(diagram["nodes"])), diagram["arcs"])


def cut(diagram, depths, slack):
    arcs = diagram["arcs"]
    nodes = {node["id"] for node in diagram["nodes"]}
    if slack is not None:
        on_path = {id(arc) for path in paths_from(diagram)[diagram["root"]] for arc in path
                   if len(word_of(path)) >= diagram["bound"] - slack}
        arcs = [arc for arc in arcs if id(arc) in on_path]
        nodes = {arc["from"] for arc in arcs}
    nodes = {node for node in nodes if diagram["nodes"][node]["value"] in depths}
    nodes |= {diagram["root"], diagram["terminal"]}
    return part_of(diagram, nodes, [arc for arc in arcs if {arc["from"], arc["to"]} <= nodes])
