import threading

from acdm.caching import SharedCache, TwoShelfCache, cached_property


def test_the_cache_stays_within_its_bytes_and_computes_each_value_once():
    cache, computed = SharedCache(1, len), []
    for key in "aabca":
        cache.get(key, lambda key=key: computed.append(key) or bytes(400_000))
    assert computed == list("abca")


def test_one_slow_property_does_not_hold_up_another_instance():
    class Meeting:
        barrier = threading.Barrier(2, timeout=30)

        @cached_property
        def place(self):
            return self.barrier.wait()

    first, second = Meeting(), Meeting()
    other = threading.Thread(target=lambda: first.place)
    other.start()
    assert {second.place, (other.join(), first.place)[1]} == {0, 1}


def test_what_is_wanted_twice_outlasts_any_number_of_one_offs():
    cache = TwoShelfCache(1, 1, lambda value: 400_000)
    for again in range(2):
        assert cache.peek("preset") is None
        for _ in range(3):
            cache.put("preset", "scene")
        for seed in range(10):
            cache.put((again, seed), "other")
    assert cache.peek("preset") == "scene"
    assert [seed for seed in range(10) if cache.peek((1, seed))] == [8, 9]
