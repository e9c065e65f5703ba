"""Counts the words of a text."""


def count(text, ignored=("a",
                         "the")):
    totals = {}
    for word in text.split():  # any blanks
        if word in ignored:
            continue

        totals[word] = totals.get(word, 0) + 1
    return totals


print(count("the café: a café"))
