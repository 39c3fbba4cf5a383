"""From a rebuilt submission to its marks.

    scheme (what earns a point) -> marker (runs the steps) -> items (judges the evidence) -> marking

Where a point was lost, `second_look` looks for a cause other than a wrong answer. `trace` finds the
statements that the answer depends on, `replay` puts them in an order that can run, `review` lists what is
still in doubt, and `causes` explains each error to the student.

Nothing is imported here, because the students' process imports `warm_up` and must not hold the keys.
"""
