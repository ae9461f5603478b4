"""From what each file says to one linked catalogue."""
