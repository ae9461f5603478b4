"""What SKG-IF, DataLad, EVERSE, EOSC and their terms in a Reeco annotation have in common."""
