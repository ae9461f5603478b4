"""The one model that every format is read into and written from.

Unknown text is the empty string, and an unknown structure is `None`.
"""
