"""The inverse-time curves against the overcurrent relay of pandapower, where it is installed."""

from types import SimpleNamespace

import pytest

from pstutor.numeric import protection

NAMES = {"standard": "standard", "very": "very", "extremely": "extremely", "long-time": "long"}


@pytest.mark.parametrize("curve", protection.CURVES)
def test_operating_times(curve):
    module = pytest.importorskip("pandapower.protection.protection_devices.ocrelay")
    peer = SimpleNamespace(curve_type=f"{NAMES[curve]}_inverse", oc_relay_type="IDMT")
    vars(peer).update(switch_index=0, I_s=0.24, tms=0.35, t_grade=0, activation_parameter="i_ka")
    peer.has_tripped = lambda: peer.tripped
    module.OCRelay._select_k_alpha(peer)
    for ka in (0.2, 0.25, 0.9, 4.4):
        net = SimpleNamespace(res_switch_sc=SimpleNamespace(ikss_ka=SimpleNamespace(at=[ka])))
        expected = module.OCRelay.protection_function(peer, net, "sc")["trip_melt_time_s"]
        assert protection.operating_time(ka, 0.24, 0.35, curve=curve) == pytest.approx(expected)
