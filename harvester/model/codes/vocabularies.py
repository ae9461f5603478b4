"""Problems particular to SKG-IF, DataLad, EVERSE and EOSC."""
