"""What is said while the gadgets and the starting point are built."""

from dataclasses import replace

from ipm.narration.claims import Claim
from ipm.narration.narrator import Script

GADGETS = " V shows and hides the gadgets."
LEVEL = Claim("the first products are within 25% of each other", lambda v: v["most_product"] <= 1.25 * v["t"])
FITS = Claim("the tree solution respects every arc", lambda v: v["outside"] == 0)

_TREE = Script(
    "tree_solution",
    (r"Az = b \text{ on a spanning tree}", r"\text{arcs with } z \notin [0, u]: «outside»"),
    "On a tree there is just one way to meet the demands. It may overfill an arc or run backwards, since the gadgets "
    "will absorb that.",
    "flow",
    "spanning tree",
)
_DRAFT = "A first draft uses only the marked tree, where there is just one way to balance every node. "
_START = Script(
    "start",
    (
        r"P = q \ln x^\top s - \textstyle\sum \ln x_a s_a - m_1 \ln m_1",
        r"q = m_1 + p = «m1» + «p», \quad t = «t»",
    ),
    "",
    "flow",
    plain="The start needs no search. Your nodes' prices are 0, and flows sit midway between their limits: «edge» "
    "carries «after». Hidden bypasses carry «bypassed» in all, so that every node balances. The potential is "
    "«potential».",
)
_PRODUCTS = (
    "With $y = -2t/u$ at the gadgets' nodes, the products $x_a s_a$ run from «least_product» to «most_product». "
)

SCRIPTS: dict[str, tuple[Script, ...]] = {
    "saturate": (
        Script(
            "saturate",
            (r"(v,w),\ c < 0 \ \to\ (w,v),\ -c", r"b_v \mathrel{+}= u, \quad b_w \mathrel{-}= u"),
            "Each arc of negative cost is filled in advance. What remains is the choice to take flow back, on a "
            "reversed arc of positive cost.",
            "standard",
            "reversed",
            plain="The method allows no negative cost. So any edge that pays, as «edge» does, is filled in advance. "
            "What remains is the choice to take flow back, which costs what it had paid.",
        ),
    ),
    "odd": (
        Script(
            "odd",
            (r"u \text{ even} \ \to\ (u - 1) + 1",),
            "One unit of each even capacity becomes an arc of its own. Then $u/2$ is never a whole number, so it "
            "differs from the tree solution, and every bypass will start with some flow.",
            "standard",
            "unit arcs",
            plain="The start that is coming needs odd capacities. So each even one, as on «edge», gives one unit to a "
            "parallel edge of the same cost. Together the two carry what it did.",
        ),
    ),
    "tree_solution": (
        replace(
            _TREE,
            plain=_DRAFT + "It happens to respect every capacity and direction, but it takes no notice of cost.",
            claims=(FITS,),
        ),
        replace(
            _TREE,
            plain=_DRAFT
            + "It overfills some arcs or runs them backwards («outside» in all). The next step absorbs that.",
            claims=(~FITS,),
        ),
    ),
    "gadget": (
        Script(
            "gadget",
            (
                r"x_{\text{carrier}} = x_{\text{spare}} = u/2 = «half»",
                r"x_{\text{bypass}} = |«z» - «half»| \text{ at cost } \lceil t / x \rceil = «bypass_cost»",
            ),
            "An arc of «edge» becomes a node that demands its capacity $u$. The carrier brings the arc's flow, the "
            "spare brings the rest from the head, and the bypass makes up the difference to $z$." + GADGETS,
            "gadget",
            "this gadget",
            plain="An arc of «edge» gets a gadget. Its capacity is split evenly between flow and room left, and a "
            "costly bypass carries the difference from the first draft." + GADGETS,
        ),
    ),
    "auxiliary": (
        Script(
            "auxiliary",
            (r"m_1 = 3m = 3 \cdot «m», \quad t = «t»",),
            "Each arc becomes a gadget, a triangle without capacities. Its carrier holds the arc's flow and its spare "
            "the unused capacity. Its bypass costs more than any path, so it ends up empty if the demands can be met."
            + GADGETS,
            "gadget",
            plain="Edges become hidden gadgets of three arcs: a carrier for the flow, a spare for the room left, and "
            "a bypass costlier than any path. Bypasses make starting easy, and end up empty if the demands can be met.",
        ),
    ),
    "start": (
        replace(
            _START,
            sentence=_PRODUCTS + r"They are about the same, so $P$ is little more than $p \ln x^\top s$." + GADGETS,
            claims=(LEVEL,),
        ),
        replace(
            _START,
            sentence=_PRODUCTS
            + r"They are uneven, since $t$ is small beside $\Gamma^2$, and $P$ pays for that."
            + GADGETS,
            claims=(~LEVEL,),
        ),
    ),
}
