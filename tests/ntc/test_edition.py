from bimcheck.ntc.edition import NTC2008, NTC2018


def test_a_shared_rule_is_cited_by_each_editions_own_number():
    assert [edition.clause("7.2.1 c") for edition in (NTC2018, NTC2008)] == ["NTC 2018 §7.2.1 c", "NTC 2008 §7.2.2 d"]
    assert NTC2008.clause("7.3.3.2") == "NTC 2008 §7.3.3.2"


def test_a_rule_of_2018_is_never_passed_off_as_one_of_2008():
    assert NTC2008.clause("7.3.6.1") == "NTC 2018 §7.3.6.1"  # the limits on masonry's drift changed
