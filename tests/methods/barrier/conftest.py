import pytest

from ipm.resources import samples


@pytest.fixture
def six_nodes():
    return samples()["six-nodes"]
