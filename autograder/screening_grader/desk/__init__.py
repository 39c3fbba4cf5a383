"""The marking desk: written answers, one question at a time, and the notes that need a decision.

    questions, review    the answers to mark and the notes to decide, read from a results folder
    order                the order of the answers, with similar ones together
    rubric               the course's rubric, with the instructor's edits
    store                the open results folder, in which each change is saved at once
    marking              a marker's changes, and their undo
    views, server, page/ the page in the browser
    workbook, merge      writing tutors' workbooks, and reading their marks

Marks and comments are in nbgrader's own tables, so the formgrader shows the same ones.
"""
