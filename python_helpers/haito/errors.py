"""The error that the command line prints as a message, with no traceback."""


class UserError(Exception):
    """Something that the user can put right. The message says what, where and how."""
