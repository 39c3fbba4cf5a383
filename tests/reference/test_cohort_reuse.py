"""A cohort keeps some results from one run for the next. That must never change an answer."""

from screening.reference import Attendance, Cohort, Disease, Programme


def test_earlier_runs_do_not_change_a_later_one():
    used = Cohort(3_000)
    for incidence, habit in ((0.01, 0.5), (0.01, 1), (0.02, 1), (0.02, 1), (0.01, 0.5)):
        settings = Disease(incidence=incidence), Programme(attendance=Attendance(habit=habit), benefit=0.5)
        lives, fresh = used.follow(*settings), Cohort(3_000).follow(*settings)
        assert lives.tally() == fresh.tally()
        assert (lives.slow == fresh.slow).all()
        for array in (lives.onset, lives.symptoms, lives.slow, lives.screened.death, lives.unscreened.death):
            array[:] = 0
