"""Try: sessioncheck test --serve 'python3 examples/python/checker.py'"""
import json
import sys


def unfold(node, scope):
    while node["kind"] in ("rec", "var"):
        if node["kind"] == "rec":
            node, scope = node["body"], {**scope, node["name"]: (node, scope)}
        else:
            node, scope = scope[node["name"]]
    return node, scope


def is_subtype(left, right):
    assumed = set()
    goals = [((left, {}), (right, {}))]
    while goals:
        (t, t_scope), (u, u_scope) = (unfold(*side) for side in goals.pop())
        if t["kind"] != u["kind"]:
            return False
        if t["kind"] == "end" or (id(t), id(u)) in assumed:
            continue
        assumed.add((id(t), id(u)))
        lefts, rights = ({b["label"]: b["next"] for b in side["branches"]} for side in (t, u))
        # A subtype sends no more, and receives no less.
        for label in lefts if t["kind"] == "send" else rights:
            if label not in lefts or label not in rights:
                return False
            goals.append(((lefts[label], t_scope), (rights[label], u_scope)))
    return True


# The adapter: put your own function in place of is_subtype.
sys.setrecursionlimit(20000)  # json.loads recurses on deep types.
for line in sys.stdin:
    request = json.loads(line)
    try:
        if request["relation"] == "subtype":
            reply = {"result": is_subtype(request["left"], request["right"])}
        else:
            reply = {"unsupported": "only subtype"}
    except Exception as error:
        cause = "overflow" if isinstance(error, (RecursionError, MemoryError)) else "bug"
        reply = {"error": f"{type(error).__name__}: {error}", "cause": cause}
    print(json.dumps({"id": request["id"], **reply}), flush=True)
