"""Imports run one way inside a folder too, which the layers in pyproject.toml do not say."""

import grimp
import networkx as nx


def test_no_modules_import_each_other_in_a_circle_at_run_time():
    # This sees imports inside functions. It does not see the lazy names of acdm/__init__.py.
    graph = grimp.build_graph("acdm", exclude_type_checking_imports=True, cache_dir=None)
    imports = nx.DiGraph(
        {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    )
    assert imports.has_edge("acdm.cli", "acdm.cli.solving"), "an import inside a function"
    circles = [sorted(part) for part in nx.strongly_connected_components(imports) if len(part) > 1]
    assert circles == []
