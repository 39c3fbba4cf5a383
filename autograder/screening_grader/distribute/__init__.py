"""Make what people receive: release/, a learner's copy, a class hand-out, an instructor's own course."""
