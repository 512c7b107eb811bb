"""Slow answers that are plainly right."""

import itertools


def earliest_places(word, string):
    """Fewer places than symbols if the word is not a subsequence."""
    rest = enumerate(string)
    return [place for symbol in word
            for place in itertools.islice((i for i, other in rest if other == symbol), 1)]


def common_words(strings, length):
    return sorted({"".join(word) for word in itertools.combinations(strings[0], length)
                   if all(len(earliest_places(word, string)) == length for string in strings)})


def optimum(strings):
    return next(length for length in range(len(strings[0]), -1, -1)
                if common_words(strings, length))
